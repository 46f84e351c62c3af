"""An issuer's share of a market's collateral (Debt 50(2); VIOP 45(7), 55(12))."""

from collections.abc import Iterable, Iterator
from datetime import datetime
from decimal import ROUND_CEILING, Decimal
from typing import NamedTuple

from clearing_portal.money import ZERO, to_kurus


class Change(NamedTuple):
    """What one ledger entry added to a member's holding of an asset, or took from it."""

    at: datetime
    entry_id: int
    quantity: Decimal


class Deposit(NamedTuple):
    """The part of a deposit that is still held. Deposits sort by their time."""

    at: datetime
    entry_id: int
    member_id: int
    asset: str
    quantity: Decimal
    unit_value: Decimal  # after the haircut

    @property
    def value(self) -> Decimal:
        return self.quantity * self.unit_value


def excess(value: Decimal, total: Decimal, limit: Decimal) -> Decimal:
    """What must be replaced by other collateral, which leaves the total as it is."""
    return to_kurus(max(value - limit * total, ZERO))


def still_held(changes: Iterable[Change]) -> list[Change]:
    """A withdrawal undoes the latest deposit first, so a member that replaces is warned no more."""
    held: list[Change] = []
    for change in sorted(changes):
        if change.quantity > 0:
            held.append(change)
        leaving = -change.quantity
        while leaving > 0 and held:
            latest = held.pop()
            if latest.quantity > leaving:
                held.append(latest._replace(quantity=latest.quantity - leaving))
            leaving -= latest.quantity
    return held


def work_back(deposits: Iterable[Deposit], over: Decimal) -> Iterator[tuple[Deposit, Decimal]]:
    """The latest deposits that make up the excess, each with the quantity to be replaced."""
    for deposit in sorted(deposits, reverse=True):
        if to_kurus(over) <= 0:
            return
        whole_units = round(over / deposit.unit_value, 9).to_integral_value(ROUND_CEILING)
        yield deposit, min(deposit.quantity, whole_units)
        over -= deposit.value
