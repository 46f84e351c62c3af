"""A member's requirements against its risk limits (Debt 42; VIOP 32)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from clearing_portal.markets import Market
from clearing_portal.money import ZERO, to_kurus
from clearing_portal.rulebook.rules import Rules


class Band(NamedTuple):
    above: Decimal  # a share of the limit
    coefficient: Decimal


class Slice(NamedTuple):
    band: Band
    amount: Decimal

    @property
    def charge(self) -> Decimal:
        return self.amount * self.band.coefficient


class MarketUse(NamedTuple):
    required: Decimal
    limit: Decimal | None


@dataclass(frozen=True)
class LimitUse:
    """One member, by market."""

    markets: Mapping[str, MarketUse]
    unmargined: int = 0

    @property
    def required(self) -> Decimal:
        return sum((use.required for use in self.markets.values()), ZERO)

    @property
    def limit(self) -> Decimal | None:
        limits = [use.limit for use in self.markets.values() if use.limit is not None]
        return sum(limits, ZERO) if limits else None

    @property
    def is_over(self) -> bool:
        return self.limit is not None and self.required > self.limit

    @property
    def home_market(self) -> Market:
        """Whose coefficients apply to the one account that spans all markets."""
        return Market.VIOP if Market.VIOP in self.markets else Market.DEBT

    def tests(self, market: str) -> list[MarketUse]:
        """VIOP blocks only if its own ratio is over the line as well (VIOP 32(7))."""
        overall = MarketUse(self.required, self.limit)
        return [overall, self.markets[market]] if market == Market.VIOP else [overall]

    def is_above(self, line: Decimal, market: str) -> bool:
        return all(
            limit is not None and required > line * limit for required, limit in self.tests(market)
        )

    def is_below(self, line: Decimal, market: str) -> bool:
        """Exactly on the line, a block neither begins nor ends."""
        return any(
            limit is None or not required or required < line * limit
            for required, limit in self.tests(market)
        )


def bands_of(rules: Rules) -> list[Band]:
    rows = rules.table("risk_limit.coefficients")
    return sorted(Band(Decimal(row["above"]), Decimal(row["coefficient"])) for row in rows)


def slices(required: Decimal, limit: Decimal, bands: Sequence[Band]) -> list[Slice]:
    """Each band runs on to the next, so "131%" in the table reads "above 130%"."""
    tops = [*(band.above * limit for band in bands[1:]), required]
    return [
        Slice(band, max(min(required, top) - band.above * limit, ZERO))
        for band, top in zip(bands, tops, strict=True)
    ]


def additional_margin(
    use: LimitUse, rulebook: Mapping[str, Rules], surcharge: Decimal = ZERO
) -> Decimal:
    """Each slice above the limit takes its own coefficient (Debt 42(6); VIOP 32(6), (9))."""
    if use.limit is None:
        return ZERO
    parts = slices(use.required, use.limit, bands_of(rulebook[use.home_market]))
    return to_kurus(sum((part.charge for part in parts), ZERO) * (1 + surcharge))
