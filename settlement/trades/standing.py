from collections import Counter
from typing import NamedTuple

from django.db.models import Sum
from django.utils.translation import gettext_lazy as _

from clearing_portal.figures import Figure
from clearing_portal.standing.registry import Part, Scope, register
from clearing_portal.web.columns import Column
from settlement.position_transfers.models import TransferLeg
from settlement.trades.models import TradeSide


class OpenPosition(NamedTuple):
    account: str
    contract: str
    quantity: int


def positions(scope: Scope) -> list[OpenPosition]:
    """A trade counts from when it reached us, and a transfer from when it was booked."""
    held: Counter[tuple[str, str]] = Counter()
    for changes in (TradeSide.objects, TransferLeg.objects):
        booked = changes.filter(scope.owns("account"), booked_at__lte=scope.at)
        sums = booked.values_list("account__code", "contract__code").annotate(Sum("quantity"))
        held.update({(account, contract): quantity for account, contract, quantity in sums})
    return [OpenPosition(*names, quantity) for names, quantity in sorted(held.items()) if quantity]


register(
    Part(
        key="positions",
        title=_("Positions"),
        rank=50,
        columns=(
            Column("account", _("Account"), Figure.CODE),
            Column("contract", _("Contract"), Figure.CODE, link=("contracts", "contract")),
            Column("quantity", _("Contracts"), Figure.COUNT),
        ),
        rows=positions,
        empty=_("There was no open position."),
    )
)
