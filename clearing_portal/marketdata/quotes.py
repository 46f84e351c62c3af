from datetime import date
from decimal import Decimal
from typing import NamedTuple


class Quote(NamedTuple):
    """A price or rate with its own date. It is stale if that is earlier than the day it serves."""

    value: Decimal
    date: date


class IntradayQuote(Quote):
    """One that was made during its day, and not at its end."""
