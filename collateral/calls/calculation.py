"""What is still owed on a margin call (VIOP 50(4), (5))."""

from decimal import Decimal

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
