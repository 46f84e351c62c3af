"""Writing the steps ahead, and keeping them in line with the calendar and the hours."""

from datetime import date, datetime
from typing import Any

from django.db import transaction
from django.db.models import Max, QuerySet
from simple_history.utils import bulk_create_with_history

from clearing_portal import locks
from clearing_portal.access.actors import TIMETABLE
from clearing_portal.actions import action
from clearing_portal.audit import operations as audit
from clearing_portal.calendar.business_days import ISTANBUL, moment
from clearing_portal.calendar.queries import current_calendar, next_business_day
from clearing_portal.clock import queries as clock
from clearing_portal.timetable import queries
from clearing_portal.timetable.models import StepRun
from clearing_portal.timetable.registry import STEPS


def plan() -> None:
    """Write the steps up to the next business day. A new system starts with those still ahead."""
    now = clock.now()
    if _daily_runs().filter(business_date=next_business_day(now.date())).exists():
        return
    with transaction.atomic():
        locks.take(locks.Lock.TIMETABLE)
        locks.take(locks.Lock.BOOKS)  # so that no hour changes while it is read
        with action(TIMETABLE):
            _write_steps(now)


def schedule(key: str, day: date, at: datetime | None = None) -> None:
    """Plan one more run, once: at the step's own hour of that day, or at a given moment."""
    step = STEPS[key]
    occasion = f"{at.astimezone(ISTANBUL):%H:%M:%S}" if at else ""
    StepRun.objects.get_or_create(
        business_date=day,
        key=key,
        occasion=occasion,
        defaults={"due_at": at or _due(key, day), "rank": step.rank},
    )


def replan(now: datetime) -> None:
    """Move the steps that are still ahead. Those of a closed day give way to the next day's."""
    calendar, closed = current_calendar(), False
    for run in queries.not_done().filter(due_at__gt=now, key__in=STEPS):
        details: dict[str, Any] = {"step": run.key, "date": run.business_date}
        old = run.due_at.astimezone(ISTANBUL)
        if not calendar.is_business_day(run.business_date):
            audit.record("timetable.dropped", **details)
            run.delete()
            closed = True
            if not STEPS[run.key].daily:
                day = calendar.on_or_after(run.business_date)
                schedule(run.key, day, moment(day, old.time()) if run.occasion else None)
        elif not run.occasion and (due_at := _due(run.key, run.business_date)) != old:
            run.due_at = due_at
            run.save()
            audit.record(
                "timetable.moved", run, old=f"{old:%H:%M}", new=f"{due_at:%H:%M}", **details
            )
    if closed:
        _write_steps(now)


def _due(key: str, day: date) -> datetime:
    due = STEPS[key].due
    assert due, f"{key} must be given its time"
    return due(day)


def _daily_runs() -> QuerySet[StepRun]:
    return StepRun.objects.exclude(key__in=[key for key, step in STEPS.items() if not step.daily])


def _write_steps(now: datetime) -> None:
    calendar = current_calendar()
    planned = _daily_runs().aggregate(last=Max("business_date"))["last"]
    day = calendar.next_business_day(planned) if planned else calendar.on_or_after(now.date())
    runs = []
    while day <= calendar.next_business_day(now.date()):
        for step in STEPS.values():
            if not (step.daily and step.enabled()):
                continue
            due_at = _due(step.key, day)
            if planned or due_at >= now:
                runs.append(StepRun(business_date=day, key=step.key, due_at=due_at, rank=step.rank))
        day = calendar.next_business_day(day)
    bulk_create_with_history(runs, StepRun)
