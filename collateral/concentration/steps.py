from datetime import date, datetime

from django.utils.translation import gettext_lazy as _

from clearing_portal.rulebook.queries import rulebook_on
from clearing_portal.timetable.registry import Step, register
from collateral.concentration.operations import CONCENTRATION_STEP, check_at_day_end
from settlement.pnl.operations import PNL_STEP


def last_day_end(day: date) -> datetime:
    return max(rules.hour("hours.day_end") for rules in rulebook_on(day).values())


register(
    Step(
        key=CONCENTRATION_STEP,
        title=_("Issuer concentration"),
        due=last_day_end,
        run=check_at_day_end,
        outcome=_("Pools checked: %(pools)s. Issuers or groups over the limit: %(over)s."),
        rank=90,
        after=(PNL_STEP,),
        cut_off=False,
    )
)
