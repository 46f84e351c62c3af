"""Borsa İstanbul's business days and half days."""

import functools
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


def is_business_day(day: date) -> bool:
    if day.year not in YEARS:
        raise Refusal(
            "calendar.beyond",
            _("%(day)s is beyond the calendar, which runs from %(first)s to %(last)s.")
            % {"day": day, "first": YEARS[0], "last": YEARS[-1]},
        )
    return day.weekday() < 5 and day not in _days(day.year, "public")


def is_half_day(day: date) -> bool:
    return is_business_day(day) and day in _days(day.year, "half_day")


def next_business_day(day: date) -> date:
    return on_or_after(day + DAY)


def previous_business_day(day: date) -> date:
    day -= DAY
    while not is_business_day(day):
        day -= DAY
    return day


def on_or_after(day: date) -> date:
    while not is_business_day(day):
        day += DAY
    return day


def moment(day: date, hour: time) -> datetime:
    return datetime.combine(day, hour, ISTANBUL)


def day_of(instant: datetime) -> date:
    return instant.astimezone(ISTANBUL).date()
