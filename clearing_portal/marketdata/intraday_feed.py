"""Prices during the day: last trades, theoretical prices, and the interbank market's quotes."""

from collections.abc import Sequence

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from clearing_portal.clock import queries as clock
from clearing_portal.loading import cells
from clearing_portal.loading.dated import DatedFeed
from clearing_portal.loading.documents import Field, Report, Row
from clearing_portal.marketdata import gold
from clearing_portal.marketdata.classes import FUNDS
from clearing_portal.marketdata.models import Asset, Contract, IntradayPrice
from clearing_portal.money import LIRA

read_price = cells.number(places=8, digits=9, above=0)


class IntradayPrices(DatedFeed):
    kind = "intraday_prices"
    title = gettext_lazy("Intraday prices")
    model = IntradayPrice
    key = ("at", "code")
    identity = ("at", "code")
    fields = (
        Field("at", cells.moment),
        Field("code", cells.code),
        Field("price", read_price, blank=True),
        Field("bid", read_price, optional=True),
        Field("ask", read_price, optional=True),
        gold.UNIT,
    )

    def check(self, row: Row, report: Report) -> None:
        if row["code"] == LIRA:
            report.refuse(row, "code", _("Rates are in TRY, so TRY itself has none."))
        elif not row["price"] and not (row["bid"] and row["ask"]):
            report.refuse(row, "price", _("Give a price, or a bid and an ask."))
        elif row["bid"] and row["ask"] and row["bid"] > row["ask"]:
            report.refuse(row, "bid", _("The bid is above the ask."))

    def apply(self, rows: Sequence[Row], load_id: int, report: Report) -> None:
        codes, now = {row["code"] for row in rows}, clock.now()
        classes = dict(Asset.objects.filter(pk__in=codes).values_list("pk", "asset_class"))
        known = {*classes, *Contract.objects.filter(code__in=codes).values_list("code", flat=True)}
        known |= set(Contract.objects.filter(group__in=codes).values_list("group", flat=True))
        records = []
        for row in rows:
            if row["at"] > now:
                report.refuse(row, "at", _("The time is still to come."))
            elif row["code"] not in known:
                cause = _("No contract, group or instrument is called %(code)s.")
                report.refuse(row, "code", cause % row)
            elif classes.get(row["code"]) in FUNDS:
                cause = _("A fund has one price a day, from its issuer (Debt 53).")
                report.refuse(row, "code", cause)
            else:
                day, price = row["at"].date(), row["price"] or (row["bid"] + row["ask"]) / 2
                price = round(gold.in_lira_a_gram(row, price, day, report), 8)
                records.append({"date": day, "at": row["at"], "code": row["code"], "price": price})
        self.store(records, load_id, report)
