from django.utils.translation import gettext_lazy as _

from clearing_portal.markets import Market
from clearing_portal.rulebook.queries import at_hour
from clearing_portal.timetable.registry import Step, register
from collateral.replacement.operations import announce_exclusions

register(
    Step(
        key="viop.replacements",
        title=_("Replacement notices"),
        due=at_hour(Market.VIOP, "hours.day_end"),
        run=announce_exclusions,
        outcome=_("Assets not replaced in time: %(excluded)s."),
        rank=80,
        cut_off=False,
    )
)
