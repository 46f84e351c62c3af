from typing import Any

from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import MEMBERS, OVERSEERS
from clearing_portal.access.scoping import visible
from clearing_portal.clock import queries as clock
from clearing_portal.money import ZERO
from clearing_portal.obligations.models import ObligationStatus
from clearing_portal.obligations.queries import unsettled
from clearing_portal.web.home import PANELS, TILES, Panel, Tile, excerpt_panel
from collateral.calls.answers import answers
from collateral.calls.models import Call
from collateral.calls.queries import owed_by_account
from collateral.movements.approvals import MOVEMENT

CALLS_SHOWN = 20


def what_is_owed(user: PortalUser) -> dict[str, Any]:
    owed = visible(unsettled().filter(call__isnull=False), user)
    first = owed.select_related("account").order_by("due_at", "-outstanding")[:CALLS_SHOWN]
    return {
        "total": sum(owed_by_account(owed).values(), ZERO),
        "count": owed.count(),
        "answers": answers(list(first)),
        "now": clock.now(),
        "may_pay": user.has_role(MOVEMENT.makers),
    }


PANELS.append(Panel(MEMBERS, 10, what_is_owed, "collateral/owed.html"))
TILES.append(
    Tile(
        roles=OVERSEERS,
        rank=10,
        title=_("Open calls"),
        count=lambda user: Call.objects.filter(obligation__status=ObligationStatus.OPEN).count(),
        listing="calls",
        query="status=open",
    )
)
excerpt_panel(
    OVERSEERS,
    30,
    "calls",
    {"status": "open", "sort": "due"},
    title=_("Open calls, the nearest deadline first"),
    empty=_("No call is open."),
)
