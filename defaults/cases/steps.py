from functools import partial

from django.utils.translation import gettext_lazy as _

from clearing_portal.markets import Market
from clearing_portal.obligations.models import ObligationKind
from clearing_portal.rulebook.queries import at_hour
from clearing_portal.timetable.registry import Step, register
from collateral.calls.meeting import CALLS_STEP
from collateral.calls.operations import DEADLINES
from defaults.cases.operations import open_defaults

TITLES = {
    ObligationKind.NEGATIVE_CASH: _("Negative cash cut-off"),
    ObligationKind.MARGIN: _("Margin cut-off"),
}

for rank, (kind, title) in enumerate(TITLES.items()):
    register(
        Step(
            key=f"viop.{kind}_cut_off",
            title=title,
            due=at_hour(Market.VIOP, DEADLINES[kind]),
            run=partial(open_defaults, kind=kind),
            outcome=_("Defaults opened: %(defaults)s."),
            rank=rank,
            after=(CALLS_STEP,),
        )
    )
