from collections.abc import Collection
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from clearing_portal.calendar.business_days import day_of
from clearing_portal.loading.dated import latest
from clearing_portal.marketdata.classes import AssetClass
from clearing_portal.marketdata.models import Asset, ExchangeRate, IntradayPrice, Price
from clearing_portal.marketdata.quotes import IntradayQuote, Quote
from clearing_portal.money import LIRA


def prices(codes: Collection[str], day: date, version: int | None = None) -> dict[str, Quote]:
    rows = latest(Price.objects.filter(code__in=codes), "code", day, version)
    return {code: Quote(price, on) for code, price, on in rows.values_list("code", "price", "date")}


def buying_rates(day: date, version: int | None = None) -> dict[str, Quote]:
    rows = latest(ExchangeRate.objects.all(), "currency", day, version)
    return {LIRA: Quote(Decimal(1), day)} | {
        row.currency: Quote(row.buying, row.date) for row in rows
    }


def latest_prices(codes: Collection[str], at: datetime, version: int | None) -> dict[str, Quote]:
    """The day's last intraday price, unless its closing price was loaded after that."""
    day = day_of(at)
    known = prices(codes, day, version)
    if quotes := _intraday(codes, at, version):
        closing = latest(Price.objects.filter(code__in=quotes, date=day), "code", day, version)
        loads = dict(closing.values_list("code", "load"))
        for code, quote in quotes.items():
            if quote.load_id > loads.get(code, 0):
                known[code] = IntradayQuote(quote.price, day)
    return known


def latest_rates(at: datetime, version: int | None) -> dict[str, Quote]:
    """The interbank mid if one has been loaded that day, and otherwise the buying rate."""
    currencies = Asset.objects.filter(asset_class=AssetClass.CURRENCY).values("pk")
    mids = _intraday(currencies, at, version)
    return buying_rates(day_of(at), version) | {
        code: IntradayQuote(mid.price, mid.date) for code, mid in mids.items()
    }


def _intraday(codes: Any, at: datetime, version: int | None) -> dict[str, IntradayPrice]:
    rows = IntradayPrice.objects.filter(date=day_of(at), at__lte=at, code__in=codes)
    if version is not None:
        rows = rows.filter(load__lte=version)
    return {row.code: row for row in rows.order_by("code", "-at", "-pk").distinct("code")}
