from django.utils.translation import gettext_lazy as _

from clearing_portal.markets import Market
from clearing_portal.rulebook.queries import at_hour
from clearing_portal.timetable.registry import Step, register
from collateral.margin import operations
from settlement.pnl.operations import PNL_STEP

register(
    Step(
        key=operations.MARGIN_STEP,
        title=_("Day end: margin"),
        due=at_hour(Market.VIOP, "hours.day_end"),
        run=operations.run_margin,
        outcome=_("Accounts: %(accounts)s; in deficit: %(short)s; not margined: %(failed)s."),
        rank=30,
        after=(PNL_STEP,),
    )
)
