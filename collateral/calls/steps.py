from datetime import date, datetime
from typing import Any

from django.utils.translation import gettext_lazy as _

from clearing_portal.markets import Market
from clearing_portal.rulebook.queries import at_hour
from clearing_portal.timetable.registry import Step, register
from collateral.calls import meeting, operations
from collateral.margin.models import RunKind
from collateral.margin.operations import DEBT_MARGIN_STEP, MARGIN_STEP, run_margin


def debt_day_end(day: date, at: datetime) -> dict[str, Any]:
    figures = run_margin(day, at, market=Market.DEBT)
    return figures | operations.issue_calls(day, at, run=RunKind.DEBT)


register(
    Step(
        key=DEBT_MARGIN_STEP,
        title=_("Day end: Debt Securities margin and calls"),
        due=at_hour(Market.DEBT, "hours.day_end"),
        run=debt_day_end,
        outcome=_("Accounts: %(accounts)s. Calls issued: %(calls)s, for %(amount)s TRY."),
        rank=35,
    )
)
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
