from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from clearing_portal.loading import cells
from clearing_portal.loading.documents import Feed, Field, Report, Row
from clearing_portal.loading.registry import register
from clearing_portal.markets import Market
from clearing_portal.refusals import Refusal
from collateral.interest.rates import read_rate, record_rate


class InterestRates(Feed):
    kind = "interest_rates"
    title = _("Rates earned on cash")
    key = ("date", "market")
    needs_approval = True
    fields = (
        Field("date", cells.day),
        Field("market", cells.one_of(Market.values)),
        Field("rate", read_rate),
    )

    def apply(self, rows: Sequence[Row], load_id: int, report: Report) -> None:
        for row in rows:
            try:
                changed = record_rate(row["market"], row["date"], row["rate"])
            except Refusal as refusal:
                report.refuse(row, "date", str(refusal))
            else:
                report.stored += changed
                report.known += not changed


INTEREST_RATES = register(InterestRates())
