"""Profit and loss (VIOP 41) and the payment of profits (VIOP 42(3))."""

from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from clearing_portal.money import ZERO


class OpenPosition(NamedTuple):
    """A position since it was last marked. Values are quantity × price, with sales negative."""

    account_id: int
    contract_id: int
    opening: int
    quantity: int
    opening_value: Decimal
    traded_value: Decimal


class Mark(NamedTuple):
    closing_value: Decimal
    result: Decimal


def mark(
    position: OpenPosition, *, is_option: bool, multiplier: Decimal, price: Decimal | None
) -> Mark:
    """One formula covers the four cases of VIOP 41(9), as quantities are signed."""
    if is_option:
        # The buyer pays the premium, and nothing is marked afterwards (VIOP 41(7), 49(4)).
        return Mark(ZERO, -position.traded_value * multiplier)
    cost = position.opening_value + position.traded_value
    if price is None:
        return Mark(cost, ZERO)  # carried at cost until there is a price
    value = position.quantity * price
    return Mark(value, (value - cost) * multiplier)


def pay_profits(owed: Mapping[int, Decimal], cash: Mapping[int, Decimal]) -> dict[int, Decimal]:
    """What each winner gets now, given every account's cash after its losses.

    Negative cash is a loss that has not been collected, so that much stays unpaid. A profit first
    fills the winner's own negative cash, which needs no collecting. Then the smallest go first.
    """
    short = {account: -amount for account, amount in cash.items() if amount < 0}
    paid = {account: min(amount, short.get(account, ZERO)) for account, amount in owed.items()}
    collected = sum(owed.values(), ZERO) - sum(short.values(), ZERO)
    for account in sorted(owed, key=lambda account: (owed[account] - paid[account], account)):
        part = max(ZERO, min(owed[account] - paid[account], collected))
        paid[account] += part
        collected -= part
    return paid
