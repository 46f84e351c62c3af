from django.utils.translation import gettext_lazy as _

from clearing_portal.markets import Market
from clearing_portal.rulebook.queries import at_hour
from clearing_portal.timetable.registry import Step, register
from collateral.calls.meeting import CALLS_STEP
from collateral.interest.operations import distribute
from collateral.interest.queries import DISTRIBUTION_STEP

# The snapshot needs no step of its own, as the ledger can be read as it stood at any moment.
register(
    Step(
        key=DISTRIBUTION_STEP,
        title=_("Interest on cash"),
        due=at_hour(Market.VIOP, "hours.interest_distribution"),
        run=distribute,
        outcome=_("Accounts credited: %(accounts)s. Net interest: %(amount)s TRY."),
        after=(CALLS_STEP,),
        cut_off=False,
    )
)
