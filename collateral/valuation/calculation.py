"""The value of collateral after haircuts and composition limits (Debt 51-53; VIOP 44-46)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from dateutil.relativedelta import relativedelta

from clearing_portal.marketdata.quotes import Quote
from clearing_portal.money import LIRA, ZERO, to_kurus


class Haircut(NamedTuple):
    asset_class: str
    currency: str | None  # None serves any currency that has no row of its own
    years: int  # serves from this many years to maturity
    group: str
    counts: Decimal  # the share of the market value that counts


class Bar(StrEnum):
    """Why an asset is not accepted."""

    CLASS = "class"
    STRIPPED = "stripped"
    ISSUER = "issuer"
    RATING = "rating"
    NOT_REPLACED = "not_replaced"


class Limit(NamedTuple):
    group: Decimal
    asset: Decimal | None  # of the capped group


@dataclass(frozen=True)
class CollateralTable:
    haircuts: Sequence[Haircut]
    limits: Mapping[str, Limit]
    try_share: Decimal = ZERO  # of the requirement
    abs_issuers: Sequence[str] = ()
    abs_ratings: Sequence[str] = ()
    tracked_classes: Sequence[str] = ()
    haircut_article: str = ""
    limit_article: str = ""
    try_share_article: str = ""

    def haircut(
        self, asset_class: str, currency: str, maturity: date | None, day: date
    ) -> Haircut | None:
        """Years are calendar years, and a bond exactly on a boundary takes the longer band."""
        rows = [
            row
            for row in self.haircuts
            if row.asset_class == asset_class
            and row.currency in (None, currency)
            and (not row.years or (maturity and maturity >= day + relativedelta(years=row.years)))
        ]
        return max(rows, key=lambda row: (row.currency is not None, row.years), default=None)


@dataclass(frozen=True)
class Terms:
    """How one asset is valued on one day."""

    haircut: Haircut | None
    price: Quote | None
    per: int  # the quantity that the price is for
    rate: Quote | None  # TRY for one unit of the price's currency
    redeemed: bool = False
    bar: Bar | None = None
    asset_class: str = ""

    def market_value(self, quantity: Decimal) -> Decimal:
        if not self.price or not self.rate:
            return ZERO
        return quantity * self.price.value * self.rate.value / self.per


class HoldingValue(NamedTuple):
    asset: str
    quantity: Decimal
    market_value: Decimal
    value: Decimal  # after the haircut


class GroupValue(NamedTuple):
    group: str
    value: Decimal
    cap: Decimal
    asset_cap: Decimal | None
    counts: Decimal


@dataclass(frozen=True)
class Valuation:
    holdings: Sequence[HoldingValue]
    groups: Sequence[GroupValue]
    total: Decimal  # after haircuts and before limits
    cash: Decimal
    value: Decimal


def value_collateral(
    holdings: Mapping[str, Decimal], terms: Mapping[str, Terms], limits: Mapping[str, Limit]
) -> Valuation:
    """Limits apply to the total after haircuts. Negative TRY is deducted last, in full."""
    valued = []
    by_group: dict[str, list[Decimal]] = {}
    for asset, quantity in sorted(holdings.items()):
        if quantity <= 0:
            continue
        haircut = terms[asset].haircut
        market_value = terms[asset].market_value(quantity)
        value = ZERO
        if haircut and not terms[asset].redeemed:
            value = market_value * haircut.counts
            by_group.setdefault(haircut.group, []).append(value)
        valued.append(HoldingValue(asset, quantity, market_value, value))
    total = sum((holding.value for holding in valued), ZERO)

    groups = []
    for group, values in by_group.items():
        limit, value = limits[group], sum(values, ZERO)
        cap = limit.group * total
        counts = min(value, cap)
        asset_cap = None if limit.asset is None else limit.asset * counts  # VIOP 45(2)
        if asset_cap is not None:
            counts = min(counts, sum((min(each, asset_cap) for each in values), ZERO))
        groups.append(GroupValue(group, value, cap, asset_cap, counts))

    cash = holdings.get(LIRA, ZERO)
    value = sum((group.counts for group in groups), ZERO) + min(cash, ZERO)
    return Valuation(valued, groups, total, cash, to_kurus(value))


def with_more_cash(holdings: Mapping[str, Decimal], amount: Decimal) -> dict[str, Decimal]:
    return {**holdings, LIRA: holdings.get(LIRA, ZERO) + amount}
