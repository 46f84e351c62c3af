import logging
from datetime import datetime, timedelta
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from clearing_portal import locks
from clearing_portal.access.actors import TIMETABLE, Actor
from clearing_portal.access.roles import OPERATORS
from clearing_portal.actions import action
from clearing_portal.alerts.operations import raise_alerts
from clearing_portal.audit import operations as audit
from clearing_portal.clock import queries as clock
from clearing_portal.refusals import Refusal
from clearing_portal.timetable import queries
from clearing_portal.timetable.models import StepRun, StepState
from clearing_portal.timetable.planning import plan
from clearing_portal.timetable.registry import STEPS

logger = logging.getLogger(__name__)

ATTEMPTS = 3
PAUSE_BETWEEN_ATTEMPTS = timedelta(seconds=30)


def run_due_steps() -> None:
    """Run what is due, in order. Safe to call twice, late, or from many workers at once."""
    plan()
    while _run_next_step():
        pass


@transaction.atomic
def _run_next_step() -> bool:
    """A step and the mark that it is done commit together, or not at all."""
    if not locks.try_to_take(locks.Lock.TIMETABLE):
        return False
    now = clock.now()
    if _first_runnable(now) is None:
        return False
    locks.take(locks.Lock.BOOKS)
    # Look again: an action that we waited for may have moved the step.
    run = _first_runnable(now)
    if run is None:
        return False
    with clock.held_at(run.due_at), action(TIMETABLE):
        run.attempts += 1
        run.ran_at = now
        token = queries.begun_at.set(now)
        try:
            with transaction.atomic():
                run.result = dict(STEPS[run.key].run(run.business_date, run.due_at))
                audit.record(f"step.{run.key}", run, **run.result)
        except Exception as error:
            logger.exception("Step %s of %s failed", run.key, run.business_date)
            _fail(run, error)
        else:
            run.state, run.error = StepState.DONE, ""
        finally:
            queries.begun_at.reset(token)
        run.save()
    return True


def _first_runnable(now: datetime) -> StepRun | None:
    held_back: set[str] = set()
    for run in queries.late(now, *STEPS):
        resting = run.state == StepState.FAILED and (
            run.attempts >= ATTEMPTS or (run.ran_at and now < run.ran_at + PAUSE_BETWEEN_ATTEMPTS)
        )
        if not resting and held_back.isdisjoint({run.key, *STEPS[run.key].after}):
            return run
        held_back.add(run.key)
    return None


def _fail(run: StepRun, error: Exception) -> None:
    run.state, run.result, run.error = StepState.FAILED, {}, f"{type(error).__name__}: {error}"
    details: dict[str, Any] = {"step": run.key, "date": run.business_date, "error": run.error}
    audit.record("timetable.failed", run, **details)
    raise_alerts("timetable.failed", run.business_date, {run.key: details})


def run_again(*, actor: Actor, step_id: int) -> StepRun:
    """Hand a failed step back to the worker."""
    with action(actor):
        actor.require(OPERATORS)
        run = StepRun.objects.select_for_update().get(pk=step_id)
        if run.state != StepState.FAILED:
            raise Refusal("timetable.not_failed", _("Only a step that failed can be run again."))
        run.state, run.attempts = StepState.WAITING, 0
        run.save()
        audit.record("timetable.retried", run, step=run.key, date=run.business_date)
        return run
