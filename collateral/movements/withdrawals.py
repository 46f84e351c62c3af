"""A withdrawal is tested on the account as it would be afterwards (VIOP 49)."""

from datetime import datetime
from decimal import Decimal

from django.utils.translation import gettext as _

from clearing_portal import figures
from clearing_portal.ledger import queries as ledger
from clearing_portal.ledger.models import LedgerAccount
from clearing_portal.markets import Market
from clearing_portal.money import ZERO, to_kurus
from clearing_portal.obligations.queries import unsettled
from clearing_portal.rulebook.queries import business_date, rules_on
from clearing_portal.timetable import queries as timetable
from collateral.calls.meeting import CALLS_STEP
from collateral.margin.calculation import shortfall
from collateral.movements.checks import MovementRefused
from collateral.portfolio.explanation import describe_gaps
from collateral.portfolio.queries import risk_model
from collateral.valuation.calculation import value_collateral, with_more_cash
from collateral.valuation.queries import classes_of, margin_table, valuation_terms
from members.accounts.models import Account
from settlement.pnl.queries import marked, open_positions


def check_withdrawal(account: Account, asset: str, quantity: Decimal, now: datetime) -> None:
    if timetable.late(now, CALLS_STEP).exists():
        message = _("A day end has not finished, so what may be withdrawn is not yet known.")
        raise MovementRefused("at", "day_end_pending", message, "VIOP 49(5)")
    if unsettled().filter(account=account.pk).exists():
        message = _("%(account)s has an unpaid call.") % {"account": account}
        raise MovementRefused("account", "open_call", message, "VIOP 49(5), 60(2)")

    rules = rules_on(Market.VIOP, now.date())
    positions, futures, premiums = [], ZERO, ZERO
    unmarked = open_positions(business_date(Market.VIOP, now), account.pk)
    for position, contract, _quote, mark in marked(unmarked, rules.day):
        if contract.is_option:
            premiums += mark.result
        else:
            futures += mark.result
        if position.quantity or mark.closing_value:
            positions.append((account.pk, contract.pk, position.quantity))
    model = risk_model({row[1] for row in positions}, rules)
    requirements = model.margin(positions, {account.pk: premiums})
    required = requirements.of(account.pk)
    if required is None:
        message = _("The requirement cannot be worked out. %(cause)s")
        cause = describe_gaps(requirements.gaps[account.pk])
        raise MovementRefused("account", "not_margined", message % {"cause": cause}, "VIOP 49(5)")

    held = ledger.holdings(LedgerAccount.objects.filter(pk=account.pk))[account.pk]
    held[asset] -= quantity
    # The day's losses are deducted and its profits are ignored (VIOP 49(7)).
    after = with_more_cash(held, min(to_kurus(futures), ZERO))
    terms = valuation_terms(classes_of(after), rules, day_end=False)
    valuation = value_collateral(after, terms, margin_table(rules).limits)
    short = shortfall(
        required=required,
        collateral=valuation.value,
        cash=valuation.cash,
        try_share=rules.number("margin.try_share"),
    )
    if short.deficit:
        amounts = {"short": figures.amount(short.deficit), "required": figures.amount(required)}
        if short.total >= short.lira:
            message = _("The collateral would fall %(short)s short of the %(required)s required.")
            raise MovementRefused("quantity", "deficit", message % amounts, "VIOP 49(5), (7)")
        message = _("The TRY in the account would fall %(short)s short of its least share.")
        raise MovementRefused("quantity", "try_share", message % amounts, "VIOP 45(1), 49(3)")
