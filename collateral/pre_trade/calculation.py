"""An order against the position that it would change (VIOP 31, 39)."""

from decimal import Decimal


def reduces(position: int, change: int) -> bool:
    """An order that goes through zero opens a new position, and so does not reduce."""
    return position * change < 0 and abs(change) <= abs(position)


def cautious_price(change: int, asked: Decimal | None, latest: Decimal) -> Decimal:
    """A price worse than the market's is a loss at once. A better one is not yet a profit."""
    if asked is None:
        return latest
    return max(asked, latest) if change > 0 else min(asked, latest)
