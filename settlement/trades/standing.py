from typing import NamedTuple

from django.db.models import Sum
from django.utils.translation import gettext_lazy as _

from clearing_portal.figures import Figure
from clearing_portal.standing.registry import Part, Scope, register
from clearing_portal.web.columns import Column
from settlement.trades.models import TradeSide


class OpenPosition(NamedTuple):
    account: str
    contract: str
    quantity: int


def positions(scope: Scope) -> list[OpenPosition]:
    """A trade counts from when it reached us."""
    sides = TradeSide.objects.filter(scope.owns("account"), booked_at__lte=scope.at)
    names = ("account__code", "contract__code")
    held = sides.values_list(*names).annotate(held=Sum("quantity")).exclude(held=0)
    return [OpenPosition(*row) for row in held.order_by(*names)]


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
