from datetime import date, datetime

from django.utils.translation import gettext_lazy as _

from clearing_portal.rulebook.queries import rulebook_on
from clearing_portal.timetable.registry import Step, register
from collateral.margin.operations import ADDITIONAL_STEP, DEBT_MARGIN_STEP, MARGIN_STEP
from collateral.risk_limits.operations import run_additional_margin


def last_day_end(day: date) -> datetime:
    return max(rules.hour("hours.day_end") for rules in rulebook_on(day).values())


register(
    Step(
        key=ADDITIONAL_STEP,
        title=_("Day end: risk limits and additional margin"),
        due=last_day_end,
        run=run_additional_margin,
        outcome=_("Members over: %(over)s. Calls issued: %(calls)s, for %(amount)s TRY."),
        rank=40,
        after=(MARGIN_STEP, DEBT_MARGIN_STEP),
    )
)
