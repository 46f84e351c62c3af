from typing import Any

from django.utils.translation import gettext_lazy as _

from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import OPERATORS
from clearing_portal.timetable import operations
from clearing_portal.timetable.models import StepRun
from clearing_portal.web.operations import Done, Operation, register


@register
class RunAgain(Operation):
    name = "run-again"
    path = "timetable/<key>/run-again/"
    title = _("Run a step again")
    button = _("Run again")
    roles = OPERATORS
    subject = "timetable"

    def perform(self, actor: Actor, data: dict[str, Any], subject: StepRun) -> Done:
        run = operations.run_again(actor=actor, step_id=subject.pk)
        return Done(_("The worker will run the step again in a moment."), "timetable", run)
