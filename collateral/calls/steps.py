from django.utils.translation import gettext_lazy as _

from clearing_portal.markets import Market
from clearing_portal.rulebook.queries import at_hour
from clearing_portal.timetable.registry import Step, register
from collateral.calls import meeting, operations
from collateral.margin.operations import MARGIN_STEP

register(
    Step(
        key=meeting.CALLS_STEP,
        title=_("Day end: calls"),
        due=at_hour(Market.VIOP, "hours.day_end"),
        run=operations.issue_calls,
        outcome=_("Calls issued: %(calls)s. Margin called: %(amount)s TRY."),
        rank=50,
        after=(MARGIN_STEP,),
    )
)
