from django.utils.translation import gettext_lazy as _

from clearing_portal.markets import Market
from clearing_portal.rulebook.queries import at_hour
from clearing_portal.timetable.registry import Step, register
from settlement.pnl.operations import PNL_STEP, SWEEP_STEP
from settlement.position_transfers.sweeping import sweep_technical_accounts

register(
    Step(
        key=SWEEP_STEP,
        title=_("Day end: technical accounts"),
        due=at_hour(Market.VIOP, "hours.day_end"),
        run=sweep_technical_accounts,
        outcome=_("Positions moved to portfolio accounts: %(positions)s."),
        rank=5,
        after=(PNL_STEP,),
        cut_off=False,
    )
)
