from typing import Any

from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import OPERATORS, OVERSEERS
from clearing_portal.figures import Figure
from clearing_portal.timetable.models import StepRun, StepState
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, register


@register
class Timetable(Listing):
    name = "timetable"
    title = _("Timetable")
    model = StepRun
    roles = OVERSEERS
    menu = (Menu.DAY, 10)
    ordering = ("-due_at", "-rank")
    empty = _("The timetable starts when the worker first runs.")
    detail_template = "clearing_portal/step.html"
    columns = (
        Column("date", _("Date"), Figure.DATE, "business_date", filter=True, listed=False),
        Column("due", _("Due"), Figure.MOMENT, "due_at"),
        Column("key", _("Key"), Figure.CODE, listed=False),
        Column("step", _("Step"), path="title", link=("timetable", "pk")),
        Column("state", _("State"), Figure.STATUS, choices=StepState, filter=True),
        Column("outcome", _("Outcome")),
        Column("ran_at", _("Ran"), Figure.MOMENT),
        Column("attempts", _("Attempts"), Figure.COUNT, listed=False),
    )

    def more_context(self, record: StepRun, user: PortalUser) -> dict[str, Any]:
        return {"may_retry": record.state == StepState.FAILED and user.has_role(OPERATORS)}
