"""Prices, exchange rates and overnight rates."""

from collections.abc import Sequence

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from clearing_portal.loading import cells
from clearing_portal.loading.dated import DatedFeed
from clearing_portal.loading.documents import Field, Report, Row
from clearing_portal.marketdata import gold
from clearing_portal.marketdata.classes import RateSource
from clearing_portal.marketdata.currencies import add_currencies
from clearing_portal.marketdata.models import Asset, Contract, ExchangeRate, OvernightRate, Price
from clearing_portal.marketdata.reference_feeds import currency
from clearing_portal.money import LIRA


def _warn_missing(row: Row, column: str, report: Report) -> None:
    if not row[column]:
        report.warn(row, column, _("Zero or empty counts as missing, so the row is left out."))


class Prices(DatedFeed):
    kind = "prices"
    title = gettext_lazy("Prices")
    model = Price
    key = ("date", "code")
    identity = ("code",)
    fields = (
        Field("date", cells.day),
        Field("code", cells.code),
        Field("price", cells.number(places=8, digits=9, least=0), blank=True),
        gold.UNIT,
    )

    def check(self, row: Row, report: Report) -> None:
        _warn_missing(row, "price", report)

    def apply(self, rows: Sequence[Row], load_id: int, report: Report) -> None:
        priced = [row for row in rows if row["price"]]
        unknown = {row["code"] for row in priced}
        unknown -= set(Contract.objects.filter(code__in=unknown).values_list("code", flat=True))
        unknown -= set(Contract.objects.filter(group__in=unknown).values_list("group", flat=True))
        unknown -= set(Asset.objects.filter(code__in=unknown).values_list("code", flat=True))
        for row in priced:
            if row["code"] in unknown:
                unknown.remove(row["code"])
                cause = _("No contract, group or instrument is called %(code)s. Its price is kept.")
                report.warn(row, "code", cause % row)
        records = [
            {
                "date": row["date"],
                "code": row["code"],
                "price": gold.in_lira_a_gram(row, row["price"], row["date"], report),
            }
            for row in priced
        ]
        self.store(records, load_id, report)


class ExchangeRates(DatedFeed):
    kind = "fx_rates"
    title = gettext_lazy("Exchange rates")
    model = ExchangeRate
    key = ("date", "currency")
    identity = ("currency",)
    fields = (
        Field("date", cells.day),
        Field("currency", currency),
        Field("buying", cells.number(places=10, digits=6, least=0), blank=True),
        Field("selling", cells.number(places=10, digits=6, least=0), blank=True),
    )

    def check(self, row: Row, report: Report) -> None:
        if row["currency"] == LIRA:
            report.refuse(row, "currency", _("Rates are in TRY, so TRY itself has none."))
        _warn_missing(row, "buying", report)

    def apply(self, rows: Sequence[Row], load_id: int, report: Report) -> None:
        quoted = [{**row, "selling": row["selling"] or None} for row in rows if row["buying"]]
        add_currencies(rate["currency"] for rate in quoted)
        self.store(quoted, load_id, report)


class OvernightRates(DatedFeed):
    kind = "overnight_rates"
    title = gettext_lazy("Overnight rates")
    model = OvernightRate
    key = ("date", "source")
    identity = ("source",)
    fields = (
        Field("date", cells.day),
        Field("source", cells.one_of(RateSource.values)),
        Field("rate", cells.number(places=6, digits=5, least=0)),
    )
