import functools
from collections.abc import Callable, Hashable, Iterable
from datetime import date, datetime
from types import MappingProxyType

from django.db.models import Max

from clearing_portal import bulk
from clearing_portal.calendar.business_days import Calendar, day_of
from clearing_portal.calendar.queries import current_calendar, on_or_after
from clearing_portal.markets import Market
from clearing_portal.rulebook.models import RuleValue
from clearing_portal.rulebook.rules import Rule, Rules, frozen, in_force

# xmin is the transaction that wrote a row, so a number that is used again is told apart.
EDITION = """
    SELECT current_database()::text, count(*), sum(id), sum(xmin::text::bigint)
    FROM clearing_portal_rulevalue
    UNION ALL
    SELECT '', count(*), sum(id), sum(xmin::text::bigint) FROM clearing_portal_calendarchange
"""


def values_of(market: str, version: int | None = None) -> list[RuleValue]:
    """Every value of every date, in the order of entry."""
    values = RuleValue.objects.filter(market=market).order_by("pk")
    return list(values if version is None else values.filter(pk__lte=version))


def rules_from(values: Iterable[RuleValue], market: str, day: date, calendar: Calendar) -> Rules:
    rules = {key: Rule(frozen(v.value), v.article) for key, v in in_force(values, day).items()}
    return Rules(market, day, MappingProxyType(rules), calendar)


def rules_on(market: str, day: date, version: int | None = None) -> Rules:
    return _rules_on(market, day, version, _edition())


def rulebook_on(day: date, version: int | None = None) -> dict[str, Rules]:
    """The rules of each market that is cleared here."""
    edition = _edition()
    return {market: _rules_on(market, day, version, edition) for market in Market.values}


def _edition() -> Hashable:
    """Changes with any row of the rulebook or the calendar that this transaction can see."""
    return tuple(bulk.run(EDITION))


@functools.lru_cache(maxsize=256)
def _rules_on(market: str, day: date, version: int | None, edition: Hashable) -> Rules:
    return rules_from(values_of(market, version), market, day, current_calendar())


def business_date(market: str, instant: datetime) -> date:
    """The day whose day end is the first after `instant`."""
    rules = rules_on(market, on_or_after(day_of(instant)))
    if instant < rules.hour("hours.day_end"):
        return rules.day
    return rules.calendar.next_business_day(rules.day)


def rules_version() -> int:
    """A run keeps this number, so that a later correction does not change its explanation."""
    return RuleValue.objects.aggregate(last=Max("pk"))["last"] or 0


def at_hour(market: str, key: str) -> Callable[[date], datetime]:
    """For a timetable step: when it is due on each day."""
    return lambda day: rules_on(market, day).hour(key)
