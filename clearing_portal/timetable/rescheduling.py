"""What follows a change to the calendar or the rulebook, inside its transaction."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from django.apps import apps
from django.conf import settings

from clearing_portal.clock import queries as clock
from clearing_portal.notices.operations import notify
from clearing_portal.obligations.deadlines import Moved, move_deadlines
from clearing_portal.timetable.planning import replan


def reschedule_and_announce(template: str, context: Mapping[str, Any], *, to_all: bool) -> None:
    """A member gets one notice, which lists its own deadlines that moved."""
    now = clock.now()
    replan(now)
    by_member: dict[int | None, list[Moved]] = defaultdict(list)
    for moved in move_deadlines(now):
        by_member[moved.obligation.account.member_id].append(moved)
    for member in apps.get_model(settings.MEMBER_MODEL).objects.order_by("pk"):
        if to_all or by_member[member.pk]:
            notify(member, template, {**context, "moved": by_member[member.pk]})
