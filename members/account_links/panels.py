from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import MEMBERS
from clearing_portal.web.home import excerpt_panel

excerpt_panel(
    MEMBERS, 28, "account-links", {"status": "pending"}, title=_("Links that await the custodian")
)
