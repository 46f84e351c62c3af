from collections.abc import Callable

from django.utils.translation import gettext as _

from clearing_portal.loading import cells
from clearing_portal.markets import Market

FREE = "-FREE"
ADDITIONAL = "-ADDITIONAL"
FUND = {market: f"-FUND-{market.upper()}" for market in Market.values}
MEMBERSHIP = {market: f"-MEMBERSHIP-{market.upper()}" for market in Market.values}
# The technical accounts (VIOP 15(5)): for a trade on an account that may not trade at the time,
# and for one on an account of a kind that never holds VIOP positions.
CANNOT_TRADE, WRONG_KIND = "-TECHNICAL-DA", "-TECHNICAL-DE-IACL"
TECHNICAL = (CANNOT_TRADE, WRONG_KIND)
RESERVED_ENDINGS = (FREE, ADDITIONAL, *FUND.values(), *MEMBERSHIP.values(), *TECHNICAL)


def within_range(member: str, code: str) -> str:
    """A member's new codes begin with its own, so that it cannot try out another member's."""
    return code if code.startswith(f"{member}-") else f"{member}-{code}"


def plain_code(length: int) -> Callable[[str], str]:
    """A member's or an account's code. Colons are kept for the ledger's own accounts."""

    def read(cell: str) -> str:
        if ":" in cells.code(cell) or len(cell) > length:
            raise ValueError(
                _("This code takes at most %(length)s characters, and no colon.")
                % {"length": length}
            )
        return cell

    return read
