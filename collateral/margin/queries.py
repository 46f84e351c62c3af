"""A run's inputs. The run itself and every later explanation read them the same way."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from django.db.models import Max, QuerySet

from clearing_portal.markets import Market
from clearing_portal.rulebook.queries import rulebook_on
from clearing_portal.rulebook.rules import Rules
from collateral.margin.assessment import Assessment, assess
from collateral.margin.exposures import exposure_of
from collateral.margin.models import DAY_ENDS, MarginResult, MarginRun
from collateral.valuation.basis import Basis
from members.institutions.models import Membership
from settlement.pnl.queries import Cut, closing_positions


def basis_of(run: MarginRun) -> Basis:
    return Basis(
        at=run.at,
        rulebook=rulebook_on(run.date, run.rules_version),
        day_end=run.is_day_end,
        cut=Cut(run.at, run.last_entry_id, run.last_trade_id, run.last_transfer_id),
        data_version=run.data_version,
        asset_facts=run.asset_facts,
    )


def work_again(result: MarginResult) -> Assessment:
    run, account = result.run, result.account
    basis = basis_of(run)
    closing = closing_positions(run.date, account.pk) if run.is_day_end else None
    exposure = replace(exposure_of(account.pk, basis, closing), unpaid_profit=result.unpaid_profit)
    if not account.takes_viop_positions and result.required is not None:
        exposure = replace(exposure, set_requirement=result.required)
    return assess([exposure], basis, results_booked=run.is_day_end)


def day_end_results() -> QuerySet[MarginResult]:
    return MarginResult.objects.filter(run__kind__in=DAY_ENDS)


def latest_run_date() -> date | None:
    runs = MarginRun.objects.filter(kind__in=DAY_ENDS)
    latest: date | None = runs.aggregate(last=Max("date"))["last"]
    return latest


def maintenance_ratios(rules: Rules) -> dict[int, Decimal]:
    """By VIOP member. One's own ratio is never below the market's (VIOP 31(13))."""
    general = rules.number_or_zero("intraday.maintenance_ratio")
    own = Membership.objects.filter(market=Market.VIOP).values_list("member", "maintenance_ratio")
    return {member: max(general, ratio or general) for member, ratio in own}
