from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import ADMINISTRATORS, MEMBERS, OPERATORS, USER_MANAGERS
from clearing_portal.approvals import queries
from clearing_portal.web.home import TILES, Tile, excerpt_panel

TILES.append(
    Tile(
        roles=OPERATORS | USER_MANAGERS,
        rank=30,
        title=_("For you to approve"),
        count=lambda user: queries.awaiting(user).count(),
        listing="inbox",
        query="",
    )
)
excerpt_panel(
    OPERATORS | ADMINISTRATORS | MEMBERS,
    25,
    "approvals",
    {"status": "pending"},
    title=_("Awaiting approval"),
    without=["status", "decided_by"],
)
