"""Which call each kind of account gets at day end, and by which hour it is due."""

from typing import NamedTuple

from django.db.models import Q

from clearing_portal.markets import Market
from clearing_portal.obligations.models import Obligation, ObligationKind
from collateral.valuation.regimes import Regime


class CallTerms(NamedTuple):
    kind: ObligationKind
    market: Market  # whose rulebook gives the hour
    due_rule: str


NEGATIVE_CASH = CallTerms(ObligationKind.NEGATIVE_CASH, Market.VIOP, "hours.negative_cash_due")
TERMS = {
    Regime.VIOP_MARGIN: CallTerms(ObligationKind.MARGIN, Market.VIOP, "hours.margin_due"),
    Regime.DEBT_MARGIN: CallTerms(ObligationKind.MARGIN, Market.DEBT, "hours.margin_due"),
    Regime.VIOP_FUND: CallTerms(ObligationKind.FUND, Market.VIOP, "hours.fund_due"),
    Regime.DEBT_FUND: CallTerms(ObligationKind.FUND, Market.DEBT, "hours.fund_due"),
    Regime.ADDITIONAL: CallTerms(ObligationKind.ADDITIONAL, Market.VIOP, "hours.additional_due"),
}

# Calls for an account's deficit. They add up, whereas negative cash is a part of them.
FOR_A_DEFICIT = (
    ObligationKind.MARGIN,
    ObligationKind.INTRADAY,
    ObligationKind.ADDITIONAL,
    ObligationKind.FUND,
)
# TRY and trades alone meet the calls on a VIOP margin account (VIOP 50(3), (4)).
IN_LIRA = (ObligationKind.MARGIN, ObligationKind.INTRADAY, ObligationKind.NEGATIVE_CASH)
# Any collateral, and a better price, can meet the others.
MET_BY_VALUE = Q(kind__in=FOR_A_DEFICIT) & ~Q(kind__in=IN_LIRA, market=Market.VIOP)


def takes_lira_only(obligation: Obligation) -> bool:
    return obligation.market == Market.VIOP and obligation.kind in IN_LIRA
