from datetime import datetime

from clearing_portal.clock.queries import held_at
from clearing_portal.timetable import operations as timetable
from clearing_portal.timetable import queries
from clearing_portal.timetable.models import StepState


class StepFailed(Exception):
    pass


def run_until(moment: datetime) -> None:
    """Run every step that is due up to and including `moment`, each at its own time."""
    while (step := queries.not_done().first()) and step.due_at <= moment:
        with held_at(step.due_at):
            timetable.run_due_steps()
        if failed := queries.not_done().filter(state=StepState.FAILED).first():
            raise StepFailed(f"{failed} failed: {failed.error}")
