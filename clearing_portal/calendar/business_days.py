"""Borsa İstanbul's business days and half days, as an immutable value."""

import functools
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

import holidays
from django.utils.translation import gettext as _

from clearing_portal.refusals import Refusal

ISTANBUL = ZoneInfo("Europe/Istanbul")
# After 2032 the package only estimates the religious holidays.
YEARS = range(1986, 2033)
DAY = timedelta(days=1)


@functools.cache
def _days(year: int, category: str) -> frozenset[date]:
    return frozenset(holidays.financial_holidays("XIST", years=year, categories=(category,)))


@dataclass(frozen=True)
class Calendar:
    """The published holidays, and what operators have added to them."""

    closures: Mapping[date, datetime] = field(default_factory=dict)  # with when it was announced
    half_days: frozenset[date] = frozenset()
    # By market, hour and day.
    extensions: Mapping[tuple[str, str, date], time] = field(default_factory=dict)

    def is_business_day(self, day: date) -> bool:
        if day.year not in YEARS:
            raise Refusal(
                "calendar.beyond",
                _("%(day)s is beyond the calendar, which runs from %(first)s to %(last)s.")
                % {"day": day, "first": YEARS[0], "last": YEARS[-1]},
            )
        closed = day in self.closures or day in _days(day.year, "public")
        return day.weekday() < 5 and not closed

    def is_half_day(self, day: date) -> bool:
        return self.is_business_day(day) and (
            day in self.half_days or day in _days(day.year, "half_day")
        )

    def next_business_day(self, day: date) -> date:
        return self.on_or_after(day + DAY)

    def previous_business_day(self, day: date) -> date:
        day -= DAY
        while not self.is_business_day(day):
            day -= DAY
        return day

    def business_days_after(self, day: date, count: int) -> date:
        for _step in range(count):
            day = self.next_business_day(day)
        return day

    def on_or_after(self, day: date) -> date:
        while not self.is_business_day(day):
            day += DAY
        return day

    def known_before(self, instant: datetime) -> "Calendar":
        """Without later closures, so that a past figure can be worked again."""
        return replace(self, closures={d: at for d, at in self.closures.items() if at < instant})


# For code that has no database. All else asks `calendar.queries`.
PUBLISHED = Calendar()


def moment(day: date, hour: time) -> datetime:
    return datetime.combine(day, hour, ISTANBUL)


def day_of(instant: datetime) -> date:
    return instant.astimezone(ISTANBUL).date()
