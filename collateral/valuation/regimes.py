"""The five kinds of collateral account, each with its own tables."""

from typing import NamedTuple

from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from clearing_portal.markets import Market
from members.accounts.models import HOLDING_FUNCTIONS, POSITION_TYPES, Account, AccountType


class Regime(models.TextChoices):
    DEBT_MARGIN = "debt_margin", _("Debt Securities margin")
    DEBT_FUND = "debt_fund", _("Debt Securities guarantee fund")
    VIOP_MARGIN = "viop_margin", _("VIOP margin")
    VIOP_FUND = "viop_fund", _("VIOP guarantee fund")
    ADDITIONAL = "additional", _("Additional margin")


class Place(NamedTuple):
    """Where a regime's rules stand in the rulebook."""

    market: Market  # for its hours, limits and TRY share
    prefix: str
    haircuts: tuple[Market, str]


DEBT_HAIRCUTS = (Market.DEBT, "margin.haircuts")
PLACES = {
    Regime.DEBT_MARGIN: Place(Market.DEBT, "margin", DEBT_HAIRCUTS),
    Regime.DEBT_FUND: Place(Market.DEBT, "fund", DEBT_HAIRCUTS),
    Regime.VIOP_MARGIN: Place(Market.VIOP, "margin", (Market.VIOP, "margin.haircuts")),
    Regime.VIOP_FUND: Place(Market.VIOP, "fund", (Market.VIOP, "fund.haircuts")),
    Regime.ADDITIONAL: Place(Market.VIOP, "additional", DEBT_HAIRCUTS),
}
MARGIN = {Market.DEBT: Regime.DEBT_MARGIN, Market.VIOP: Regime.VIOP_MARGIN}
FUND = {Market.DEBT: Regime.DEBT_FUND, Market.VIOP: Regime.VIOP_FUND}


def regime_of(account: Account) -> Regime | None:
    """None for an account that holds no collateral under these tables, such as a free account."""
    if account.type == AccountType.ADDITIONAL:
        return Regime.ADDITIONAL
    if account.type == AccountType.FUND:
        return FUND[Market(account.market)]
    return MARGIN[Market(account.market)] if account.holds_positions else None


def accounts_under(*regimes: Regime) -> models.QuerySet[Account]:
    wanted = Q(pk__in=[])
    for regime in regimes:
        market = PLACES[regime].market
        if regime == Regime.ADDITIONAL:
            wanted |= Q(type=AccountType.ADDITIONAL)
        elif regime in FUND.values():
            wanted |= Q(type=AccountType.FUND, market=market)
        else:
            wanted |= Q(type__in=POSITION_TYPES, function__in=HOLDING_FUNCTIONS, market=market)
    return Account.objects.filter(wanted)
