"""How much of an asset can leave an account, or must come in.

More of an asset never lowers an account's value, so each limit is found by halving.
"""

from bisect import bisect_left
from collections.abc import Callable
from decimal import Decimal
from math import ceil
from typing import NamedTuple

from collateral.margin.calculation import Cover


class Lots(NamedTuple):
    """A holding, counted in steps. The last step is the remainder, such as half a fund unit."""

    whole: Decimal
    step: Decimal

    @property
    def steps(self) -> int:
        return ceil(self.whole / self.step)

    def quantity(self, steps: int) -> Decimal:
        return min(steps * self.step, self.whole)


def fewest(most: int, suffices: Callable[[int], bool]) -> int:
    """The lowest number from 0 to `most` that suffices, or one above `most` if none does."""
    return bisect_left(range(most + 1), True, key=suffices)


def is_covered(cover: Cover) -> bool:
    short = cover.short_for_withdrawal
    return short is not None and not short.deficit


def most_to_withdraw(cover: Cover, asset: str, lots: Lots) -> Decimal:
    too_many = fewest(
        lots.steps, lambda steps: not is_covered(cover.with_more({asset: -lots.quantity(steps)}))
    )
    return lots.quantity(max(too_many - 1, 0))


def least_to_deposit(cover: Cover, asset: str, lots: Lots) -> Decimal | None:
    """None if all of it would not cover the account."""
    enough = fewest(
        lots.steps, lambda steps: is_covered(cover.with_more({asset: lots.quantity(steps)}))
    )
    return lots.quantity(enough) if enough <= lots.steps else None
