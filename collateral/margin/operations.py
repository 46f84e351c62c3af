from collections.abc import Mapping
from datetime import date, datetime
from typing import Any

from clearing_portal import bulk
from clearing_portal.alerts.operations import raise_alerts
from clearing_portal.ledger.queries import last_entry_id
from clearing_portal.markets import Market
from clearing_portal.money import ZERO
from clearing_portal.rulebook.queries import rules_version
from collateral.margin import queries
from collateral.margin.calculation import shortfall
from collateral.margin.models import MarginResult, MarginRun
from collateral.portfolio.model import Requirements
from collateral.portfolio.queries import risk_model
from collateral.valuation.calculation import Terms, value_collateral, with_more_cash
from collateral.valuation.queries import classes_of, margin_table
from members.accounts.models import Account
from members.accounts.queries import viop_margin_accounts
from settlement.pnl.models import ClosedDay, ProfitAndLoss
from settlement.pnl.queries import closing_positions, unpaid_profits

MARGIN_STEP = "viop.margin"
COLUMNS = (
    "run_id",
    "account_id",
    "pnl",
    "required",
    "collateral",
    "cash",
    "unpaid_profit",
    "deficit",
)


def run_margin(day: date, at: datetime) -> dict[str, Any]:
    """Set every account's requirement against its collateral, as things stood at `at`."""
    run = MarginRun(
        market=Market.VIOP,
        date=day,
        at=at,
        data_version=ClosedDay.objects.get(date=day).data_version,
        rules_version=rules_version(),
        last_entry_id=last_entry_id(),
    )
    holdings = queries.holdings_in(run, viop_margin_accounts())
    run.asset_classes = classes_of({asset for held in holdings.values() for asset in held})
    run.save()

    rules = queries.rules_of(run)
    terms, limits = queries.terms_in(run, rules, run.asset_classes), margin_table(rules).limits
    try_share = rules.number("margin.try_share")
    positions = closing_positions(day)
    model = risk_model({row[1] for row in positions}, rules, run.data_version)
    requirements = model.margin(positions)
    results = dict(ProfitAndLoss.objects.filter(date=day).values_list("account", "amount"))
    unpaid = unpaid_profits(at)

    rows, short = [], 0
    for account in sorted({*holdings, *results, *unpaid}):
        held, required = holdings.get(account, {}), requirements.of(account)
        valuation = cover = value_collateral(held, terms, limits)
        if account in unpaid:  # no winner is called because a loser is late
            cover = value_collateral(with_more_cash(held, unpaid[account]), terms, limits)
        deficit = None
        if required is not None:
            deficit = shortfall(
                required=required, collateral=cover.value, cash=cover.cash, try_share=try_share
            ).deficit
        short += bool(deficit)
        figures = (required, valuation.value, valuation.cash, unpaid.get(account, ZERO), deficit)
        rows.append((run.pk, account, results.get(account, ZERO), *figures))
    bulk.copy_into(MarginResult, COLUMNS, rows)
    _raise_exceptions(day, requirements, terms)
    stale = {s.code: {"code": s.code, "date": s.array_date} for s in model.stale_arrays(day)}
    raise_alerts("margin.stale_array", day, stale)
    return {"accounts": len(rows), "short": short, "failed": len(requirements.gaps)}


def _raise_exceptions(day: date, requirements: Requirements, terms: Mapping[str, Terms]) -> None:
    codes = dict(Account.objects.filter(pk__in=requirements.gaps).values_list("pk", "code"))
    for lacks in ("price", "array"):
        unmargined = {
            codes[account]: {"account": codes[account], "contracts": ", ".join(contracts)}
            for account, gaps in requirements.gaps.items()
            if (contracts := sorted(gap.code for gap in gaps if gap.lacks == lacks))
        }
        raise_alerts(f"margin.no_{lacks}", day, unmargined)
    unpriced, stale = {}, {}
    for asset, each in terms.items():
        if each.price is None or each.rate is None:
            unpriced[asset] = {"code": asset}
        elif (oldest := min(each.price.date, each.rate.date)) < day:
            stale[asset] = {"code": asset, "date": oldest}
    raise_alerts("collateral.no_price", day, unpriced)
    raise_alerts("collateral.stale", day, stale)
