"""Bases for questions, which book nothing."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import cached_property

from clearing_portal.marketdata.quotes import Quote
from clearing_portal.markets import Market
from clearing_portal.rulebook.queries import rulebook_on
from clearing_portal.rulebook.rules import Rules
from collateral.valuation.basis import Basis


@dataclass(frozen=True)
class Remembering(Basis):
    """Reads each price once. It must not outlive the snapshot in which it was made."""

    @classmethod
    def of(cls, basis: Basis) -> "Remembering":
        return cls(basis.at, basis.rulebook, basis.day_end, assumed=basis.assumed)

    @cached_property
    def _read(self) -> dict[str, Quote | None]:
        return {}

    def prices(self, codes: Collection[str]) -> dict[str, Quote]:
        if new := set(codes) - self._read.keys():
            self._read.update(dict.fromkeys(new) | super().prices(new))
        return {code: quote for code in codes if (quote := self._read[code])}


@dataclass(frozen=True, kw_only=True)
class ComingDayEnd(Remembering):
    """The next day end. Until its own price or rate is loaded, the latest known stands in."""

    present: Basis

    @classmethod
    def after(cls, present: Basis) -> "ComingDayEnd":
        day = present.business_date
        rulebook = present.rulebook if day == present.day else rulebook_on(day)
        return cls(present.at, rulebook, day_end=True, present=Remembering.of(present))

    def assuming(self, prices: Mapping[str, Decimal]) -> "ComingDayEnd":
        return replace(self, assumed=prices, present=replace(self.present, assumed=prices))

    def under(self, rulebook: Mapping[str, Rules]) -> "ComingDayEnd":
        """With another date's rules. Maturities and risk parameters stay those of this day."""
        return replace(self, rulebook={m: replace(r, day=self.day) for m, r in rulebook.items()})

    @property
    def business_date(self) -> date:
        return self.rulebook[Market.VIOP].day

    def prices(self, codes: Collection[str]) -> dict[str, Quote]:
        return self.present.prices(codes) | self._of_the_day(super().prices(codes))

    @cached_property
    def rates(self) -> dict[str, Quote]:
        return self.present.rates | self._of_the_day(super().rates)

    def _of_the_day(self, quotes: Mapping[str, Quote]) -> dict[str, Quote]:
        return {code: quote for code, quote in quotes.items() if quote.date == self.day}
