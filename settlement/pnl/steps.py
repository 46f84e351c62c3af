from django.utils.translation import gettext_lazy as _

from clearing_portal.markets import Market
from clearing_portal.rulebook.queries import at_hour
from clearing_portal.timetable.registry import Step, register
from settlement.pnl import operations

register(
    Step(
        key=operations.PROFITS_STEP,
        title=_("Profits that were held back"),
        due=at_hour(Market.VIOP, "hours.profit_distribution"),
        run=operations.pay_unpaid_profits,
        outcome=_("Profits waiting for negative cash: %(unpaid_amount)s TRY."),
        after=(operations.PNL_STEP,),
    )
)
register(
    Step(
        key=operations.PNL_STEP,
        title=_("Day end: profit and loss"),
        due=at_hour(Market.VIOP, "hours.day_end"),
        run=operations.close_day,
        outcome=_(
            "Accounts marked: %(accounts)s. Profits: %(profit_amount)s TRY; "
            "held back: %(unpaid_amount)s TRY."
        ),
        rank=20,
        after=(operations.PROFITS_STEP, operations.SWEEP_STEP),
    )
)
