import time
from typing import Any

from django.conf import settings
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import OPERATORS
from clearing_portal.figures import Figure, shown
from clearing_portal.timetable import queries as timetable
from clearing_portal.web.operations import Done, Operation, register
from simulator.demo.operations import advance_clock

SECONDS_FOR_THE_WORKER = 8


@register
class AdvanceClock(Operation):
    name = "advance-clock"
    path = "demo/advance-clock/"
    title = _("Move the clock to the next cut-off")
    button = _("Move the clock")
    roles = OPERATORS

    def available(self) -> bool:
        return bool(settings.DEMO)

    def perform(self, actor: Actor, data: dict[str, Any], subject: None) -> Done:
        moved_to = advance_clock(actor=actor)
        # The worker runs the steps. Waiting a little lets the next page show what they did.
        patience = time.monotonic() + SECONDS_FOR_THE_WORKER
        while timetable.late(moved_to).exists() and time.monotonic() < patience:
            time.sleep(0.2)
        return Done(_("The clock moved to %(to)s.") % {"to": shown(Figure.MOMENT, moved_to)})
