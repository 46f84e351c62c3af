"""Interest on an account's TRY cash (Debt 57; VIOP 51, 58)."""

from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from clearing_portal.money import ZERO, to_kurus


@dataclass(frozen=True, kw_only=True)
class Terms:
    """Those of one market on one day."""

    rate: Decimal  # percent a year
    days: int
    year_days: int
    reserve: Decimal  # of the balance
    tax: Decimal  # of the gross interest
    commission: Decimal  # of the gross interest


class Interest(NamedTuple):
    gross: Decimal = ZERO
    tax: Decimal = ZERO
    commission: Decimal = ZERO
    net: Decimal = ZERO


def invested(balance: Decimal, terms: Terms) -> Decimal:
    return balance * (1 - terms.reserve)


def interest_on(balance: Decimal, terms: Terms, *, commission_free: bool = False) -> Interest:
    """The net is what the rounded deductions leave, so that the parts add up to the gross."""
    gross = to_kurus(invested(balance, terms) * terms.rate * terms.days / (100 * terms.year_days))
    tax = to_kurus(gross * terms.tax)
    commission = ZERO if commission_free else min(to_kurus(gross * terms.commission), gross - tax)
    return Interest(gross, tax, commission, gross - tax - commission)
