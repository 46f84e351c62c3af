from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import OVERSEERS
from clearing_portal.web.home import excerpt_panel

excerpt_panel(
    OVERSEERS,
    49,
    "member-notices",
    {"acknowledged": "false"},
    title=_("Members' notices to take note of"),
    without=["acknowledged"],
)
