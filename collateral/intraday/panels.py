from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import MEMBERS, OVERSEERS
from clearing_portal.web.home import excerpt_panel

excerpt_panel(
    OVERSEERS,
    31,
    "intraday",
    {"proposed": "true", "sort": "-to_call"},
    title=_("Intraday calls proposed"),
)
excerpt_panel(
    MEMBERS,
    31,
    "intraday",
    {"latest": "true", "above_maintenance": "true", "sort": "-deficit"},
    title=_("Above the maintenance level: these accounts cannot increase their positions"),
    without=["above_maintenance", "to_call"],
)
