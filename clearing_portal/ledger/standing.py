from types import SimpleNamespace

from django.utils.translation import gettext_lazy as _

from clearing_portal.figures import Figure
from clearing_portal.ledger import queries
from clearing_portal.ledger.models import LedgerAccount
from clearing_portal.standing.registry import Part, Scope, register
from clearing_portal.web.columns import Column


def holdings(scope: Scope) -> list[SimpleNamespace]:
    accounts = LedgerAccount.objects.filter(member=scope.member_id)
    if scope.account_id is not None:
        accounts = accounts.filter(scope.owns("pk") | scope.owns("parent"))
    held = queries.holdings(accounts, at=scope.at)
    return [
        SimpleNamespace(account=code, asset=asset, quantity=quantity)
        for pk, code in accounts.order_by("code").values_list("pk", "code")
        for asset, quantity in sorted(held.get(pk, {}).items())
    ]


register(
    Part(
        key="holdings",
        title=_("Holdings"),
        rank=40,
        columns=(
            Column("account", _("Account"), Figure.CODE),
            Column("asset", _("Asset"), Figure.CODE),
            Column("quantity", _("Quantity"), Figure.QUANTITY),
        ),
        rows=holdings,
        empty=_("Nothing was held."),
    )
)
