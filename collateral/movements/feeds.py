from collections.abc import Sequence

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from clearing_portal.loading import cells
from clearing_portal.loading.documents import Feed, Field, Report, Row
from clearing_portal.loading.registry import register
from clearing_portal.marketdata.models import Asset
from clearing_portal.refusals import Refusal
from collateral.movements.models import Movement, MovementAction
from collateral.movements.operations import Instruction, book
from members.accounts.models import Account


class Movements(Feed):
    kind = "movements"
    title = gettext_lazy("Movements")
    key = ("id",)
    rank = 90
    needs_approval = True
    fields = (
        Field("id", cells.reference),
        Field("at", cells.moment),
        Field("action", cells.one_of(MovementAction.values)),
        Field("account", cells.code),
        Field("asset", cells.code),
        Field("quantity", cells.number(places=6, digits=15, above=0)),
    )

    def apply(self, rows: Sequence[Row], load_id: int, report: Report) -> None:
        """One at a time in the order of their times, as each is tested on what the last left."""
        accounts = Account.objects.select_related("member").in_bulk(
            {row["account"] for row in rows}, field_name="code"
        )
        assets = Asset.objects.in_bulk({row["asset"] for row in rows})
        stored = Movement.objects.filter(sender=None, reference__in=[row["id"] for row in rows])
        known = {movement.reference: movement for movement in stored.select_related("account")}
        for row in sorted(rows, key=lambda row: row["at"]):
            if movement := known.get(row["id"]):
                booked = {
                    "at": movement.instructed_at,
                    "action": movement.action,
                    "account": movement.account.code,
                    "asset": movement.asset_id,
                    "quantity": movement.quantity,
                }
                report.known += report.agrees(row, booked, row["id"])
                continue
            account, asset = accounts.get(row["account"]), assets.get(row["asset"])
            if not account:
                report.refuse(row, "account", _("There is no account %(account)s.") % row)
            if not asset:
                report.refuse(row, "asset", _("There is no instrument %(asset)s.") % row)
            if account and asset:
                self._book(row, account, asset, report)

    def _book(self, row: Row, account: Account, asset: Asset, report: Report) -> None:
        try:
            book(
                Instruction(
                    reference=row["id"],
                    action=row["action"],
                    account=account,
                    asset=asset,
                    quantity=row["quantity"],
                    at=row["at"],
                )
            )
        except Refusal as refusal:
            report.refuse(row, getattr(refusal, "column", "at"), str(refusal))
        else:
            report.stored += 1


MOVEMENTS = register(Movements())
