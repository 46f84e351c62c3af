from contextvars import ContextVar
from datetime import datetime, timedelta

from django.db.models import QuerySet

from clearing_portal.timetable.models import StepRun, StepState
from clearing_portal.timetable.registry import STEPS

PATIENCE = timedelta(minutes=5)
# The clock stands at a step's own time while it runs. This is the time at which it really began.
begun_at: ContextVar[datetime | None] = ContextVar("step_begun_at", default=None)


def is_running_late(at: datetime) -> bool:
    """For the rare part of a step that is pointless after an outage, such as a reminder."""
    return (begun_at.get() or at) - at > PATIENCE


def not_done() -> QuerySet[StepRun]:
    return StepRun.objects.exclude(state=StepState.DONE)


def late(now: datetime, *keys: str) -> QuerySet[StepRun]:
    """Steps that are due and have not run: any, or those with these keys."""
    steps = not_done().filter(due_at__lte=now)
    return steps.filter(key__in=keys) if keys else steps


def next_cut_off(now: datetime) -> StepRun | None:
    keys = [key for key, step in STEPS.items() if step.cut_off]
    return not_done().filter(due_at__gt=now, key__in=keys).first()
