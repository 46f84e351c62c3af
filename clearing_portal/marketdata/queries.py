from collections.abc import Collection
from datetime import date
from decimal import Decimal

from clearing_portal.loading.dated import latest
from clearing_portal.marketdata.models import ExchangeRate, Price
from clearing_portal.marketdata.quotes import Quote
from clearing_portal.money import LIRA


def prices(codes: Collection[str], day: date, version: int | None = None) -> dict[str, Quote]:
    rows = latest(Price.objects.filter(code__in=codes), "code", day, version)
    return {code: Quote(price, on) for code, price, on in rows.values_list("code", "price", "date")}


def buying_rates(day: date, version: int | None = None) -> dict[str, Quote]:
    rows = latest(ExchangeRate.objects.all(), "currency", day, version)
    return {LIRA: Quote(Decimal(1), day)} | {
        row.currency: Quote(row.buying, row.date) for row in rows
    }
