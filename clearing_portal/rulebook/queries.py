from collections.abc import Callable
from datetime import date, datetime
from types import MappingProxyType

from django.db.models import F, Max

from clearing_portal.calendar.business_days import day_of, next_business_day, on_or_after
from clearing_portal.rulebook.models import RuleValue
from clearing_portal.rulebook.rules import Rule, Rules, frozen


def rules_on(market: str, day: date, version: int | None = None) -> Rules:
    """A value applies from its date until the next. The earliest also serves earlier dates."""
    chosen: dict[str, RuleValue] = {}
    earliest: dict[str, date | None] = {}
    rows = RuleValue.objects.filter(market=market)
    if version is not None:
        rows = rows.filter(pk__lte=version)
    for row in rows.order_by(F("effective_from").asc(nulls_first=True), "pk"):
        first = earliest.setdefault(row.key, row.effective_from)
        if row.effective_from == first or (row.effective_from and row.effective_from <= day):
            chosen[row.key] = row
    rules = {key: Rule(frozen(row.value), row.article) for key, row in chosen.items()}
    return Rules(market, day, MappingProxyType(rules))


def business_date(market: str, instant: datetime) -> date:
    """The day whose day end is the first after `instant`."""
    day = on_or_after(day_of(instant))
    return day if instant < rules_on(market, day).hour("hours.day_end") else next_business_day(day)


def rules_version() -> int:
    """A run keeps this number, so that a later correction does not change its explanation."""
    return RuleValue.objects.aggregate(last=Max("pk"))["last"] or 0


def at_hour(market: str, key: str) -> Callable[[date], datetime]:
    """For a timetable step: when it is due on each day."""
    return lambda day: rules_on(market, day).hour(key)
