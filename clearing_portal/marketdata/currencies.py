"""A currency needs no row in an instruments file."""

from collections.abc import Iterable
from typing import Any

from django.db import connection
from simple_history.utils import bulk_create_with_history

from clearing_portal.marketdata.classes import AssetClass
from clearing_portal.marketdata.models import Asset

# The lira and those that the central bank quotes. Another is added when a rate for it is loaded.
CURRENCIES = (
    "TRY", "USD", "EUR", "GBP", "AED", "AUD", "AZN", "CAD", "CHF", "CNY", "DKK", "JPY", "KRW",
    "KWD", "KZT", "NOK", "PKR", "QAR", "RON", "RUB", "SAR", "SEK",
)  # fmt: skip


def add_currencies(codes: Iterable[str]) -> None:
    wanted = set(codes)
    missing = wanted - set(Asset.objects.filter(pk__in=wanted).values_list("pk", flat=True))
    bulk_create_with_history(
        [Asset(code=c, asset_class=AssetClass.CURRENCY, currency=c) for c in sorted(missing)], Asset
    )


def create_currencies(**kwargs: Any) -> None:
    if Asset._meta.db_table in connection.introspection.table_names():
        add_currencies(CURRENCIES)
