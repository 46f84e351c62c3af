from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import BOOK_READERS, OVERSEERS
from clearing_portal.web.home import excerpt_panel

excerpt_panel(
    BOOK_READERS,
    32,
    "risk-limits",
    {"latest": "true", "standing": "over"},
    title=_("Over the risk limit"),
    without=["standing"],
)
excerpt_panel(
    BOOK_READERS,
    33,
    "order-blocks",
    {"in_force": "true"},
    title=_("Orders blocked"),
    without=["lifted_at"],
)
excerpt_panel(
    OVERSEERS,
    44,
    "risk-limits",
    {"latest": "true", "standing": "no_limit"},
    title=_("Members with positions and no risk limit"),
    without=["limit", "use", "standing", "additional", "day_ends_over"],
)
