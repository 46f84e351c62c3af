from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import OVERSEERS
from clearing_portal.web.home import excerpt_panel

excerpt_panel(
    OVERSEERS,
    45,
    "outbox",
    {"confirmed": "false"},
    title=_("Messages owed to outside bodies"),
    without=["confirmed", "raised_at"],
)
