"""The one clock. Nothing else reads the system's time for business purposes."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date, datetime, timedelta

from django.conf import settings

from clearing_portal.calendar.business_days import ISTANBUL
from clearing_portal.clock.models import DemoClock

_held: ContextVar[datetime | None] = ContextVar("held_time", default=None)


def system_time() -> datetime:
    return datetime.now(ISTANBUL)


def now() -> datetime:
    if held := _held.get():
        return held
    offset = DemoClock.objects.values_list("offset", flat=True).first() if settings.DEMO else None
    return system_time() + (offset or timedelta())


def today() -> date:
    return now().date()


@contextmanager
def held_at(moment: datetime) -> Iterator[None]:
    """Stop the clock for this thread: for one action, one step, or the simulator."""
    token = _held.set(moment.astimezone(ISTANBUL))
    try:
        yield
    finally:
        _held.reset(token)
