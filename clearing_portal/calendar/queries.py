"""The calendar as it stands. Nothing is cached, so every process sees a change as it commits.

Each function costs a query. A loop takes one `current_calendar()` and asks that.
"""

from datetime import date
from types import MappingProxyType

from clearing_portal.calendar.business_days import Calendar
from clearing_portal.calendar.models import CalendarChange, ChangeKind


def current_calendar() -> Calendar:
    changes = list(CalendarChange.objects.order_by("pk"))
    return Calendar(
        closures=MappingProxyType(
            {c.day: c.announced_at for c in changes if c.kind == ChangeKind.CLOSURE}
        ),
        half_days=frozenset(c.day for c in changes if c.kind == ChangeKind.HALF_DAY),
        extensions=MappingProxyType(
            {(c.market, c.key, c.day): c.until for c in changes if c.until}
        ),
    )


def is_business_day(day: date) -> bool:
    return current_calendar().is_business_day(day)


def next_business_day(day: date) -> date:
    return current_calendar().next_business_day(day)


def previous_business_day(day: date) -> date:
    return current_calendar().previous_business_day(day)


def on_or_after(day: date) -> date:
    return current_calendar().on_or_after(day)
