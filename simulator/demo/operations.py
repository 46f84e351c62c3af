"""The demo's clock. It stands still while the demo is stopped, and an operator can move it on."""

from datetime import datetime

from django.conf import settings
from django.db.models import F
from django.utils.translation import gettext as _

from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import OPERATORS
from clearing_portal.actions import action
from clearing_portal.audit import operations as audit
from clearing_portal.clock import queries as clock
from clearing_portal.clock.models import DemoClock
from clearing_portal.refusals import Refusal
from clearing_portal.timetable import queries as timetable


def advance_clock(*, actor: Actor) -> datetime:
    with action(actor) as now:
        actor.require(OPERATORS)
        step = timetable.next_cut_off(now)
        demo_clock = DemoClock.objects.select_for_update().first() if settings.DEMO else None
        if not demo_clock or not step:
            raise Refusal("demo.clock", _("There is no cut-off to move the clock to."))
        demo_clock.offset = max(demo_clock.offset, step.due_at - clock.system_time())
        demo_clock.save()
        audit.record(
            "demo.clock_moved", step, to=f"{step.due_at.astimezone(now.tzinfo):%Y-%m-%d %H:%M}"
        )
        return step.due_at


def pause_clock() -> None:
    DemoClock.objects.filter(paused_at=None).update(paused_at=clock.now())


def resume_clock() -> None:
    paused = DemoClock.objects.exclude(paused_at=None)
    paused.update(offset=F("paused_at") - clock.system_time(), paused_at=None)
