"""All that a figure rests on besides the account itself: a moment, its rules and its prices."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal
from functools import cached_property
from typing import Any

from clearing_portal.calendar.business_days import day_of
from clearing_portal.clock import queries as clock
from clearing_portal.loading.queries import data_version
from clearing_portal.marketdata import queries as marketdata
from clearing_portal.marketdata.quotes import Quote
from clearing_portal.markets import Market
from clearing_portal.money import LIRA
from clearing_portal.rulebook.queries import rulebook_on
from clearing_portal.rulebook.rules import Rules
from settlement.pnl.queries import Cut


@dataclass(frozen=True)
class Basis:
    """Change one with `dataclasses.replace` to ask what other rules or prices would give."""

    at: datetime
    rulebook: Mapping[str, Rules]  # by market
    day_end: bool  # closing prices and buying rates, in place of those of the moment
    cut: Cut | None = None  # how much of the books counts. None is all that is booked
    data_version: int | None = None
    asset_facts: Mapping[str, Sequence[Any]] = field(default_factory=dict)
    assumed: Mapping[str, Decimal] = field(default_factory=dict)  # prices and rates, by code

    @property
    def day(self) -> date:
        return self.rulebook[Market.VIOP].day

    def prices(self, codes: Collection[str]) -> dict[str, Quote]:
        if self.day_end:
            known = marketdata.prices(codes, self.day, self.data_version)
        else:
            known = marketdata.latest_prices(codes, self.at, self.data_version)
        return known | {c: Quote(self.assumed[c], self.day) for c in codes if c in self.assumed}

    @cached_property
    def rates(self) -> dict[str, Quote]:
        if self.day_end:
            known = marketdata.buying_rates(self.day, self.data_version)
        else:
            known = marketdata.latest_rates(self.at, self.data_version)
        assumed = known.keys() & self.assumed.keys() - {LIRA}
        return known | {code: Quote(self.assumed[code], self.day) for code in assumed}

    @property
    def redemption_horizon(self) -> date:
        """A bond counts nothing from the day end before redemption (Debt 50(4); VIOP 44(3))."""
        calendar = self.rulebook[Market.VIOP].calendar.known_before(self.at)
        if self.day_end:
            return calendar.next_business_day(self.day)
        return calendar.on_or_after(self.day)

    @property
    def last_close(self) -> date:
        """A price is stale if it is older. During the day, the last close is the latest due."""
        calendar = self.rulebook[Market.VIOP].calendar
        if self.day_end and calendar.is_business_day(self.day):
            return self.day
        return calendar.previous_business_day(self.day)

    @property
    def business_date(self) -> date:
        """The day whose day end will book what is traded at this moment."""
        rules = self.rulebook[Market.VIOP]
        if rules.calendar.is_business_day(self.day) and self.at < rules.hour("hours.day_end"):
            return self.day
        return rules.calendar.next_business_day(self.day)


def basis_now() -> Basis:
    now = clock.now()
    rulebook = rulebook_on(day_of(now))
    return Basis(now, rulebook, day_end=now >= rulebook[Market.VIOP].hour("hours.day_end"))


def basis_at(at: datetime) -> Basis:
    """As things stood at a moment, whatever has been booked or loaded since."""
    rulebook = rulebook_on(day_of(at))
    day_end = at >= rulebook[Market.VIOP].hour("hours.day_end")
    return Basis(at, rulebook, day_end, Cut.of(at), data_version(at))
