"""A cut-off for each deadline. VIOP's two are daily; the others are planned with their calls."""

from datetime import date, datetime
from functools import partial
from typing import Any

from django.db.models import Q
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from clearing_portal.obligations.models import Obligation, ObligationKind
from clearing_portal.rulebook.queries import at_hour
from clearing_portal.timetable.planning import schedule
from clearing_portal.timetable.registry import Step, register
from collateral.calls.by_value import final_check
from collateral.calls.meeting import CALLS_STEP, DAY_END_STEPS
from collateral.calls.terms import NEGATIVE_CASH, TERMS, CallTerms
from collateral.valuation.regimes import Regime
from defaults.cases.operations import open_defaults

OUTCOME = _("Defaults opened: %(defaults)s.")
INTRADAY_CUT_OFF = "intraday.cut_off"
DAILY = (NEGATIVE_CASH, TERMS[Regime.VIOP_MARGIN])
TITLES: dict[CallTerms, StrOrPromise] = {
    NEGATIVE_CASH: _("Negative cash cut-off"),
    TERMS[Regime.VIOP_MARGIN]: _("Margin cut-off"),
    TERMS[Regime.DEBT_MARGIN]: _("Debt Securities margin cut-off"),
    TERMS[Regime.ADDITIONAL]: _("Additional margin cut-off"),
    TERMS[Regime.VIOP_FUND]: _("VIOP fund cut-off"),
    TERMS[Regime.DEBT_FUND]: _("Debt Securities fund cut-off"),
}


def key_of(market: str, kind: str) -> str:
    return f"{market}.{kind}_cut_off"


def cut_off(day: date, at: datetime, *, due: Q) -> dict[str, Any]:
    final_check(at, due)
    return open_defaults(day, at, due)


def plan_cut_off(obligation: Obligation) -> None:
    day = obligation.due_at.date()
    terms = (obligation.kind, obligation.market, obligation.due_rule)
    if obligation.kind == ObligationKind.INTRADAY:
        schedule(INTRADAY_CUT_OFF, day, obligation.due_at)
    elif terms in TITLES and terms not in DAILY:
        schedule(key_of(obligation.market, obligation.kind), day)


for rank, (terms, title) in enumerate(TITLES.items()):
    register(
        Step(
            key=key_of(terms.market, terms.kind),
            title=title,
            due=at_hour(terms.market, terms.due_rule),
            run=partial(cut_off, due=Q(kind=terms.kind, market=terms.market)),
            outcome=OUTCOME,
            rank=rank,
            after=(CALLS_STEP,) if terms in DAILY else DAY_END_STEPS,
            daily=terms in DAILY,
        )
    )
register(
    Step(
        key=INTRADAY_CUT_OFF,
        title=_("Final check of intraday calls"),
        due=None,
        run=partial(cut_off, due=Q(kind=ObligationKind.INTRADAY)),
        outcome=OUTCOME,
        rank=len(TITLES),
        daily=False,
    )
)
