from django.utils.translation import gettext_lazy as _

from clearing_portal.markets import Market
from clearing_portal.rulebook.queries import at_hour
from clearing_portal.timetable.registry import Step, register
from collateral.calls.meeting import DAY_END_STEPS
from collateral.intraday.operations import RISK_RUN_STEP, scheduled_run

register(
    Step(
        key=RISK_RUN_STEP,
        title=_("Risk run"),
        due=at_hour(Market.VIOP, "hours.first_risk_run"),
        run=scheduled_run,
        outcome=_(
            "Accounts: %(accounts)s; above maintenance: %(above)s; calls proposed: %(proposed)s; "
            "reminders: %(reminders)s."
        ),
        rank=10,  # after the cut-offs of the same second
        after=DAY_END_STEPS,
        cut_off=False,
    )
)
