from datetime import timedelta
from typing import Any

from django.db.models import Q

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import OPERATORS, OVERSEERS
from clearing_portal.calendar.queries import on_or_after
from clearing_portal.clock import queries as clock
from clearing_portal.timetable import queries
from clearing_portal.timetable.models import StepRun
from clearing_portal.web.home import PANELS, Panel

PATIENCE = timedelta(minutes=2)


def day_timetable(user: PortalUser) -> dict[str, Any]:
    """Today's steps, or the next business day's, and any earlier one that has not run."""
    now = clock.now()
    day = on_or_after(now.date())
    return {
        "day": day,
        "now": now,
        "steps": StepRun.objects.filter(Q(business_date=day) | Q(pk__in=queries.late(now))),
        "behind": queries.late(now - PATIENCE).exists(),
        "may_retry": user.has_role(OPERATORS),
    }


PANELS.append(Panel(OVERSEERS, 10, day_timetable, "clearing_portal/day_timetable.html"))
