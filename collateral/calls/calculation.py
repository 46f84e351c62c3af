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
    """The day end's deficit, less TRY deposited since and the fall in the requirement.

    `required_now` is that of today's positions on the call's own prices and arrays, or None if
    they cannot be margined on those. A rise does not enlarge the call: the next day end calls it.
    The TRY share must be restored as well.
    """
    fall = ZERO if required_now is None else max(required - required_now, ZERO)
    in_all = deficit - deposited - fall
    in_lira = try_share * (required - fall) - cash - deposited
    return to_kurus(max(in_all, in_lira, ZERO))


class Standing(NamedTuple):
    """An account at one moment. Its collateral and cash include results that are not yet booked."""

    required: Decimal | None
    collateral: Decimal
    cash: Decimal
    deficit: Decimal | None


def still_short_in_value(
    *,
    then: Standing,
    now: Standing,
    try_share: Decimal,
    value_brought: Decimal,
    lira_brought: Decimal,
) -> Decimal:
    """The least that any of three ways leaves: deposits alone, rise plus fall, or no deficit.

    So a member that brings what was called has met the call, however prices have moved since.
    """
    assert then.required is not None and then.deficit is not None
    counted, lira_short = value_brought, try_share * then.required - then.cash - lira_brought
    if now.required is None or now.deficit is None:
        return to_kurus(max(then.deficit - counted, lira_short, ZERO))
    fall = max(then.required - now.required, ZERO)
    counted = max(counted, now.collateral - then.collateral + fall)
    lira_short = min(lira_short - try_share * fall, try_share * now.required - now.cash)
    return to_kurus(max(min(max(then.deficit - counted, lira_short), now.deficit), ZERO))
