"""Writing the steps ahead, and keeping them in line with the calendar and the hours."""

from datetime import datetime
from typing import Any

from django.db import transaction
from django.db.models import Max
from simple_history.utils import bulk_create_with_history

from clearing_portal import locks
from clearing_portal.access.actors import TIMETABLE
from clearing_portal.actions import action
from clearing_portal.audit import operations as audit
from clearing_portal.calendar.business_days import ISTANBUL
from clearing_portal.calendar.queries import current_calendar, next_business_day
from clearing_portal.clock import queries as clock
from clearing_portal.timetable import queries
from clearing_portal.timetable.models import StepRun
from clearing_portal.timetable.registry import STEPS


def plan() -> None:
    """Write the steps up to the next business day. A new system starts with those still ahead."""
    now = clock.now()
    if StepRun.objects.filter(business_date=next_business_day(now.date())).exists():
        return
    with transaction.atomic():
        locks.take(locks.Lock.TIMETABLE)
        locks.take(locks.Lock.BOOKS)  # so that no hour changes while it is read
        with action(TIMETABLE):
            _write_steps(now)


def replan(now: datetime) -> None:
    """Move the steps that are still ahead. Those of a closed day give way to the next day's."""
    calendar, closed = current_calendar(), False
    for run in queries.not_done().filter(due_at__gt=now, key__in=STEPS):
        details: dict[str, Any] = {"step": run.key, "date": run.business_date}
        if not calendar.is_business_day(run.business_date):
            audit.record("timetable.dropped", **details)
            run.delete()
            closed = True
        elif (due_at := STEPS[run.key].due(run.business_date)) != run.due_at:
            old, run.due_at = run.due_at.astimezone(ISTANBUL), due_at
            run.save()
            audit.record(
                "timetable.moved", run, old=f"{old:%H:%M}", new=f"{due_at:%H:%M}", **details
            )
    if closed:
        _write_steps(now)


def _write_steps(now: datetime) -> None:
    calendar = current_calendar()
    planned = StepRun.objects.aggregate(last=Max("business_date"))["last"]
    day = calendar.next_business_day(planned) if planned else calendar.on_or_after(now.date())
    runs = []
    while day <= calendar.next_business_day(now.date()):
        for step in STEPS.values():
            due_at = step.due(day)
            if step.enabled() and (planned or due_at >= now):
                runs.append(StepRun(business_date=day, key=step.key, due_at=due_at, rank=step.rank))
        day = calendar.next_business_day(day)
    bulk_create_with_history(runs, StepRun)
