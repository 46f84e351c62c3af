"""The precious metals market quotes gold in dollars an ounce (Debt 53; VIOP 46)."""

from datetime import date, timedelta
from decimal import Decimal

from django.utils.translation import gettext as _

from clearing_portal.loading import cells
from clearing_portal.loading.documents import Field, Report, Row
from clearing_portal.marketdata.classes import AssetClass
from clearing_portal.marketdata.models import Asset
from clearing_portal.marketdata.queries import buying_rates
from clearing_portal.money import LIRA

GRAMS_IN_AN_OUNCE = Decimal("31.1034768")
UNIT = Field("unit", cells.one_of(["usd_per_ounce"]), optional=True, extra=True)


def in_lira_a_gram(row: Row, price: Decimal, day: date, report: Report) -> Decimal:
    """At the buying rate of the day end before. A row with no `unit` is left as it is."""
    if not row.get("unit"):
        return price
    rate = buying_rates(day - timedelta(days=1)).get("USD")
    gold = Asset.objects.filter(pk=row["code"], asset_class=AssetClass.GOLD, currency=LIRA)
    if not gold.exists():
        report.refuse(row, "unit", _("Only gold that is valued in TRY takes this unit."))
    elif rate is None:
        report.refuse(row, "unit", _("There is no earlier buying rate for USD."))
    elif 0 < (converted := round(price * rate.value / GRAMS_IN_AN_OUNCE, 8)) < 10**9:
        return converted
    else:
        report.refuse(row, "price", _("In TRY a gram, the price is out of range."))
    return price
