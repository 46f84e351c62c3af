from decimal import ROUND_HALF_UP, Decimal

LIRA = "TRY"
ZERO = Decimal(0)
KURUS = Decimal("0.01")


def to_kurus(amount: Decimal) -> Decimal:
    """Round half up. Done once, where an amount is booked or reported."""
    return amount.quantize(KURUS, ROUND_HALF_UP) + ZERO  # adding zero turns -0.00 into 0.00


def from_model(value: float) -> Decimal:
    """Bring a risk model's float back, without the binary noise that could tip a half kuruş."""
    return Decimal(f"{value:.6f}")


def plain(number: Decimal) -> str:
    """Write a number with no exponent and no trailing zeros."""
    return f"{number.normalize() + ZERO:f}"


def decimal_places(number: Decimal) -> int:
    return len(f"{number:f}".partition(".")[2].rstrip("0"))
