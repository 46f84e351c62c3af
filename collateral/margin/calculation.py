from decimal import Decimal
from typing import NamedTuple

from clearing_portal.money import ZERO, to_kurus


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
