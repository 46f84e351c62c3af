"""What is still owed on a call (Debt 48(5), 49(4); VIOP 50(4), (5))."""

from decimal import Decimal
from typing import NamedTuple

from clearing_portal.money import ZERO, to_kurus


def still_short(
    *,
    deficit: Decimal,
    required: Decimal,
    cash: Decimal,
    try_share: Decimal,
    deposited: Decimal,
    required_now: Decimal | None,
) -> Decimal:
    """The deficit behind the call, less TRY deposited since and the fall in the requirement.

    `required_now` is that of today's positions on the call's own prices and arrays, or None if
    they cannot be margined on those. A rise does not enlarge the call: the next day end calls it.
    The TRY share must be restored as well.
    """
    fall = ZERO if required_now is None else max(required - required_now, ZERO)
    in_all = deficit - deposited - fall
    in_lira = try_share * (required - fall) - cash - deposited
    return to_kurus(max(in_all, in_lira, ZERO))


class Standing(NamedTuple):
    """An account at one moment."""

    required: Decimal | None
    collateral: Decimal
    cash: Decimal
    deficit: Decimal | None


class Brought(NamedTuple):
    """What has come into an account: what it adds on today's prices, and the TRY in it."""

    value: Decimal
    lira: Decimal


class ShortInValue(NamedTuple):
    by_deposits: Decimal  # with no regard to prices or the requirement
    at_best: Decimal  # the least that any way leaves
    lira: Decimal  # what only TRY can pay

    def after(self, deposit: Brought, *, shown: Decimal) -> Decimal:
        """A deposit takes its value off the amount shown, whatever earlier ones are now worth."""
        return to_kurus(max(min(shown - deposit.lira, max(shown - deposit.value, self.lira)), ZERO))


def still_short_in_value(
    *, then: Standing, now: Standing, try_share: Decimal, brought: Brought
) -> ShortInValue:
    """There are three ways: deposits alone, rise plus fall, or no deficit."""
    assert then.required is not None and then.deficit is not None
    lira = try_share * then.required - then.cash - brought.lira
    by_deposits = to_kurus(max(then.deficit - brought.value, lira, ZERO))
    if now.required is None or now.deficit is None:
        return ShortInValue(by_deposits, by_deposits, lira)
    fall = max(then.required - now.required, ZERO)
    counted = max(brought.value, now.collateral - then.collateral + fall)
    lira = min(lira - try_share * fall, try_share * now.required - now.cash)
    at_best = to_kurus(max(min(max(then.deficit - counted, lira), now.deficit), ZERO))
    return ShortInValue(by_deposits, at_best, lira)
