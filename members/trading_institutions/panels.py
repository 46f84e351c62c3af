from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import OPERATORS
from clearing_portal.web.home import excerpt_panel

excerpt_panel(
    OPERATORS, 28, "breaches", {"status": "pending"}, title=_("Take-overs of clients to decide")
)
