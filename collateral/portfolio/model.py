"""A day's risk data for a set of contracts, and the one way to margin positions on it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

import numpy as np

from clearing_portal.money import ZERO, from_model, to_kurus
from collateral.portfolio.calculation import Margins, RiskData, portfolio_margin


class Source(NamedTuple):
    """Where a contract's risk array came from."""

    code: str
    price: Decimal
    price_date: date
    price_scan: Decimal | None  # None where the array was loaded
    array_date: date


class Gap(NamedTuple):
    """Why a contract cannot be margined: it has no `price` or no `array`."""

    code: str
    lacks: str


@dataclass(frozen=True)
class Requirements:
    accounts: Sequence[int]
    margins: Margins
    gaps: Mapping[int, Sequence[Gap]]  # accounts that could not be margined

    @cached_property
    def by_account(self) -> dict[int, Decimal]:
        amounts = (to_kurus(from_model(value)) for value in self.margins.required.tolist())
        return dict(zip(self.accounts, amounts, strict=True))

    def of(self, account_id: int) -> Decimal | None:
        """None, and never zero, for an account that could not be margined."""
        return None if account_id in self.gaps else self.by_account.get(account_id, ZERO)


@dataclass(frozen=True)
class RiskModel:
    data: RiskData
    groups: Sequence[str]
    index: Mapping[int, int]  # from a contract's id to its place in `data`
    sources: Sequence[Source]
    gaps: Mapping[int, Gap]

    def stale_arrays(self, day: date) -> list[Source]:
        return [each for each in self.sources if each.price_scan is None and each.array_date < day]

    def margin(
        self,
        positions: Sequence[tuple[int, int, int]],
        premiums: Mapping[int, Decimal] | None = None,
    ) -> Requirements:
        """Margin rows of account id, contract id and quantity."""
        premiums = premiums or {}
        gaps: dict[int, list[Gap]] = {}
        for account_id, contract_id, _quantity in positions:
            if contract_id in self.gaps:
                gaps.setdefault(account_id, []).append(self.gaps[contract_id])
        accounts = sorted(({row[0] for row in positions} | set(premiums)) - set(gaps))
        place = {account_id: number for number, account_id in enumerate(accounts)}
        rows = [(place[a], self.index[c], quantity) for a, c, quantity in positions if a in place]
        account, contract, quantity = np.array(rows, dtype=np.int64).reshape(-1, 3).T
        premium = np.array([float(premiums.get(account_id, 0)) for account_id in accounts])
        margins = portfolio_margin(
            self.data, account, contract, quantity.astype(np.float64), len(accounts), premium
        )
        return Requirements(accounts, margins, gaps)
