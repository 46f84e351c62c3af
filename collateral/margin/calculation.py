"""An account's requirement against its collateral."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from clearing_portal.money import ZERO, to_kurus
from collateral.portfolio.model import Gap
from collateral.valuation.calculation import (
    Bar,
    CollateralTable,
    Terms,
    Valuation,
    value_collateral,
    with_more_cash,
)
from settlement.pnl.calculation import OpenPosition


class Shortfall(NamedTuple):
    """How far an account is below its requirement in all, and in TRY. Negative is a surplus."""

    total: Decimal
    lira: Decimal

    @property
    def deficit(self) -> Decimal:
        """The larger of the two is called (VIOP 39(5))."""
        return to_kurus(max(self.total, self.lira, ZERO))


def shortfall(
    *, required: Decimal, collateral: Decimal, cash: Decimal, try_share: Decimal
) -> Shortfall:
    return Shortfall(required - collateral, try_share * required - cash)


@dataclass(frozen=True, kw_only=True)
class Exposure:
    """What an account has, before any price or rule is applied to it."""

    account_id: int
    code: str
    member_id: int
    regime: str
    holdings: Mapping[str, Decimal]
    positions: Sequence[OpenPosition] = ()
    unpaid_profit: Decimal = ZERO
    set_requirement: Decimal = ZERO
    excluded: frozenset[str] = frozenset()  # assets that count nothing here (VIOP 44(2))
    exempt: bool = False  # the central bank gives no margin (Debt 99)


@dataclass(frozen=True, kw_only=True)
class Cover:
    """With `gaps`, the account cannot be margined, and has no requirement and no shortfall."""

    exposure: Exposure
    required: Decimal | None
    gaps: Sequence[Gap] = ()
    result: Decimal = ZERO  # of its futures since the last day end, and not yet booked
    premiums: Decimal = ZERO  # not yet booked, and already part of `required`
    table: CollateralTable
    terms: Mapping[str, Terms]

    def with_more(self, change: Mapping[str, Decimal]) -> "Cover":
        """As it would be with these quantities added, or taken away if negative."""
        holdings = dict(self.exposure.holdings)
        for asset, quantity in change.items():
            holdings[asset] = holdings.get(asset, ZERO) + quantity
        return replace(self, exposure=replace(self.exposure, holdings=holdings))

    @cached_property
    def own_terms(self) -> Mapping[str, Terms]:
        barred = self.exposure.excluded & self.terms.keys()
        if not barred:
            return self.terms
        return {**self.terms} | {
            asset: replace(self.terms[asset], haircut=None, bar=Bar.NOT_REPLACED)
            for asset in barred
        }

    def value_of(self, holdings: Mapping[str, Decimal]) -> Valuation:
        return value_collateral(holdings, self.own_terms, self.table.limits)

    @cached_property
    def valuation(self) -> Valuation:
        return self.value_of(self.exposure.holdings)

    @cached_property
    def with_unpaid_profit(self) -> Valuation:
        """What is set against the risk, so that no winner is called because a loser is late."""
        unpaid = self.exposure.unpaid_profit
        if not unpaid:
            return self.valuation
        return self.value_of(with_more_cash(self.exposure.holdings, unpaid))

    @property
    def risk(self) -> Decimal | None:
        """It rises with the day's losses and falls with its profits."""
        return None if self.required is None else self.required - self.result

    @property
    def short(self) -> Shortfall | None:
        if self.required is None:
            return None
        cover = self.with_unpaid_profit
        return shortfall(
            required=self.required,
            collateral=cover.value + self.result,
            cash=cover.cash + self.result,
            try_share=self.table.try_share,
        )

    @property
    def deficit(self) -> Decimal | None:
        short = self.short
        return None if short is None else short.deficit

    @property
    def short_for_withdrawal(self) -> Shortfall | None:
        """The day's loss is taken from cash, and no profit counts until paid (VIOP 49(7))."""
        if self.required is None:
            return None
        after = self.value_of(with_more_cash(self.exposure.holdings, min(self.result, ZERO)))
        return shortfall(
            required=self.required,
            collateral=after.value,
            cash=after.cash,
            try_share=self.table.try_share,
        )

    def maintenance_level(self, ratio: Decimal) -> Decimal:
        return (1 + ratio) * self.with_unpaid_profit.value

    def above_maintenance(self, ratio: Decimal) -> bool:
        """Whether its risk is beyond (1 + ratio) × its collateral (VIOP 39(1), (2))."""
        return self.risk is not None and self.risk > self.maintenance_level(ratio)
