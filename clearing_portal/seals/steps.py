from datetime import time

from django.utils.translation import gettext_lazy as _

from clearing_portal.calendar.business_days import DAY, moment
from clearing_portal.seals import checks, operations
from clearing_portal.timetable.registry import Step, register

# It waits for no other step: a day end that has failed is no reason to leave history unsealed.
register(
    Step(
        key=checks.SEAL_STEP,
        title=_("Seal the day"),
        due=lambda day: moment(day + DAY, time.min),
        run=operations.seal_day,
        outcome=_("Rows sealed: %(rows)s. Hash: %(digest).12s…"),
        rank=1000,
        cut_off=False,
    )
)
