from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

from django.db.models.functions import Coalesce
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from clearing_portal import locks
from clearing_portal.calendar.business_days import PUBLISHED
from clearing_portal.calendar.queries import current_calendar
from clearing_portal.clock import queries as clock
from clearing_portal.loading import cells
from clearing_portal.loading.documents import Feed, Field, Report, Row
from clearing_portal.loading.registry import register
from clearing_portal.marketdata.models import Contract
from clearing_portal.notices.operations import notify
from clearing_portal.refusals import Refusal
from members.account_links.routing import Landing, Router
from members.accounts.models import Account
from members.institutions.models import Member
from settlement.pnl.queries import last_closed_day
from settlement.trades.models import Trade
from settlement.trades.operations import MatchedTrade, register_trades

# These keep a slip of the keyboard from overflowing the day end, at any price that can be loaded.
LARGEST_TRADE, MOST_UNITS = 10**12, 10**10
STORED_AS: dict[str, Any] = {
    "id": "reference",
    "at": "at",
    "instrument": "contract__code",
    "buyer": Coalesce("buyer_sent_on__code", "buyer__code"),
    "seller": Coalesce("seller_sent_on__code", "seller__code"),
    "quantity": "quantity",
    "price": "price",
}


class Trades(Feed):
    kind = "trades"
    title = gettext_lazy("Trades")
    key = ("id",)
    rank = 80
    fields = (
        Field("id", cells.reference),
        Field("at", cells.moment),
        Field("instrument", cells.code),
        Field("buyer", cells.code),
        Field("seller", cells.code),
        Field("quantity", cells.number(places=0, digits=12, above=0)),
        Field("price", cells.number(places=8, digits=9, above=0)),
        Field("value_date", cells.day, optional=True),
    )

    def check(self, row: Row, report: Report) -> None:
        try:
            if not PUBLISHED.is_business_day(row["at"].date()):
                report.refuse(row, "at", _("The market is closed on that day."))
        except Refusal as refusal:
            report.refuse(row, "at", str(refusal))

    def apply(self, rows: Sequence[Row], load_id: int, report: Report) -> None:
        locks.take(locks.Lock.ACCOUNTS)  # so that no account closes or loses its link meanwhile
        contracts = Contract.objects.in_bulk({r["instrument"] for r in rows}, field_name="code")
        sides = {row[side] for row in rows for side in ("buyer", "seller")}
        accounts = Account.objects.in_bulk(sides, field_name="code")
        stored = Trade.objects.filter(reference__in=[row["id"] for row in rows])
        known: dict[str, dict[str, Any]] = {
            values[0]: dict(zip(STORED_AS, values, strict=True))
            for values in stored.values_list(*STORED_AS.values())
        }
        now = clock.now()
        closed = last_closed_day()
        closures = current_calendar().closures
        router = Router(accounts.values())
        strays: dict[Member, list[tuple[str, Landing]]] = defaultdict(list)
        trades = []
        for row in rows:
            if row["id"] in known:
                report.known += report.agrees(row, known[row["id"]], row["id"])
            elif row["at"].date() in closures:
                report.refuse(row, "at", _("The market is closed on that day."))
            elif self._is_sound(row, contracts.get(row["instrument"]), accounts, now, report):
                named = accounts[row["buyer"]], accounts[row["seller"]]
                buyer = self._land(
                    row, "buyer", router.landing(named[0], row["at"]), strays, report
                )
                seller = self._land(
                    row, "seller", router.landing(named[1], row["at"]), strays, report
                )
                if buyer is None or seller is None:
                    continue
                trades.append(
                    MatchedTrade(
                        reference=row["id"],
                        at=row["at"],
                        contract_id=contracts[row["instrument"]].pk,
                        buyer_id=buyer.pk,
                        seller_id=seller.pk,
                        quantity=int(row["quantity"]),
                        price=row["price"],
                        buyer_sent_on_id=None if buyer is named[0] else named[0].pk,
                        seller_sent_on_id=None if seller is named[1] else named[1].pk,
                    )
                )
                if closed and row["at"].date() < closed:
                    report.warn(row, "at", _("That day is closed. The next day end clears it."))
                if buyer.pk == seller.pk:
                    report.warn(row, "seller", _("The buyer and the seller are one account."))
        register_trades(trades, load_id=load_id)
        report.stored += len(trades)
        for member, its_strays in strays.items():
            notify(member, "settlement/technical_notice.txt", {"strays": its_strays})

    def _land(
        self,
        row: Row,
        side: str,
        landing: Landing,
        strays: dict[Member, list[tuple[str, Landing]]],
        report: Report,
    ) -> Account | None:
        """Under the open offer a trade stands, whichever of a member's accounts it names."""
        if landing.account is None:
            report.refuse(row, side, landing.fault)
        elif landing.fault:
            cause = _("%(fault)s The trade went to %(account)s (VIOP 15(5)).")
            report.warn(row, side, cause % landing._asdict())
            strays[landing.account.member].append((row["id"], landing))
        return landing.account

    def _is_sound(
        self,
        row: Row,
        contract: Contract | None,
        accounts: Mapping[str, Account],
        now: datetime,
        report: Report,
    ) -> bool:
        found = len(report.problems)
        if row["at"] > now:
            report.refuse(row, "at", _("The time is still to come."))
        if contract is None:
            report.refuse(row, "instrument", _("There is no VIOP contract %(instrument)s.") % row)
        elif row["at"].date() > contract.expiry:
            cause = _("%(code)s expired on %(expiry)s.")
            report.refuse(row, "instrument", cause % vars(contract))
        elif row["value_date"]:
            report.refuse(row, "value_date", _("A future or an option has no value date."))
        elif row["quantity"] * row["price"] * contract.multiplier > LARGEST_TRADE:
            report.refuse(row, "quantity", _("The trade is worth more than a trillion lira."))
        elif row["quantity"] * contract.multiplier > MOST_UNITS:
            report.refuse(row, "quantity", _("The trade is for more than ten billion units."))
        for side in ("buyer", "seller"):
            names = {"account": row[side]}
            if row[side] not in accounts:
                report.refuse(row, side, _("There is no account %(account)s.") % names)
        return len(report.problems) == found


TRADES = register(Trades())
