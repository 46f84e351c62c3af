"""An account's cover at this moment, on the latest known prices (VIOP 49(5), (7))."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from clearing_portal.ledger import queries as ledger
from clearing_portal.ledger.models import LedgerAccount
from clearing_portal.markets import Market
from clearing_portal.money import ZERO, to_kurus
from clearing_portal.rulebook.queries import business_date, rules_on
from collateral.margin.calculation import Shortfall, shortfall
from collateral.portfolio.model import Gap
from collateral.portfolio.queries import risk_model
from collateral.valuation.calculation import value_collateral, with_more_cash
from collateral.valuation.queries import classes_of, margin_table, valuation_terms
from settlement.pnl.queries import marked, open_positions


class Cover(NamedTuple):
    """With `gaps`, the account cannot be margined, and has no `required` and no `short`."""

    collateral: Decimal
    required: Decimal | None
    short: Shortfall | None
    gaps: Sequence[Gap]


def cover_now(account_id: int, now: datetime, change: Mapping[str, Decimal]) -> Cover:
    """As it would be with `change` added to the account's holdings."""
    rules = rules_on(Market.VIOP, now.date())
    positions, futures, premiums = [], ZERO, ZERO
    unmarked = open_positions(business_date(Market.VIOP, now), account_id)
    for position, contract, _quote, mark in marked(unmarked, rules.day):
        if contract.is_option:
            premiums += mark.result
        else:
            futures += mark.result
        if position.quantity or mark.closing_value:
            positions.append((account_id, contract.pk, position.quantity))
    model = risk_model({row[1] for row in positions}, rules)
    requirements = model.margin(positions, {account_id: premiums})
    required = requirements.of(account_id)

    held = ledger.holdings(LedgerAccount.objects.filter(pk=account_id)).get(account_id, {})
    for asset, quantity in change.items():
        held[asset] = held.get(asset, ZERO) + quantity
    # The day's losses are deducted and its profits are ignored (VIOP 49(7)).
    after = with_more_cash(held, min(to_kurus(futures), ZERO))
    terms = valuation_terms(classes_of(after), rules, day_end=False)
    valuation = value_collateral(after, terms, margin_table(rules).limits)
    if required is None:
        return Cover(valuation.value, None, None, requirements.gaps[account_id])
    short = shortfall(
        required=required,
        collateral=valuation.value,
        cash=valuation.cash,
        try_share=rules.number("margin.try_share"),
    )
    return Cover(valuation.value, required, short, ())
