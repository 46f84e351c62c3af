"""Runs: every account of some regimes, assessed and stored."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from clearing_portal import bulk
from clearing_portal.alerts.operations import raise_alerts
from clearing_portal.marketdata.models import Asset
from clearing_portal.markets import Market
from clearing_portal.money import ZERO
from clearing_portal.obligations.models import ObligationKind
from clearing_portal.obligations.queries import unsettled_at
from clearing_portal.rulebook.queries import rules_version
from collateral.margin.assessment import Assessment, assess
from collateral.margin.calculation import Cover, Exposure
from collateral.margin.exposures import exposures_in
from collateral.margin.models import DAY_ENDS, MarginResult, MarginRun, RunKind
from collateral.margin.queries import maintenance_ratios
from collateral.valuation.basis import Basis, basis_at
from collateral.valuation.queries import facts_of
from collateral.valuation.regimes import MARGIN, Regime, accounts_under
from settlement.pnl.models import ClosedDay, ProfitAndLoss
from settlement.pnl.queries import closing_positions

MARGIN_STEP = "viop.margin"
DEBT_MARGIN_STEP = "debt.margin"
ADDITIONAL_STEP = "additional.margin"
REGIMES = {
    RunKind.VIOP: (Regime.VIOP_MARGIN, Regime.VIOP_FUND),
    RunKind.DEBT: (Regime.DEBT_MARGIN, Regime.DEBT_FUND),
    RunKind.ADDITIONAL: (Regime.ADDITIONAL,),
}
COLUMNS = (
    "run_id",
    "account_id",
    "pnl",
    "required",
    "collateral",
    "cash",
    "unpaid_profit",
    "deficit",
    "above_maintenance",
    "to_call",
)


def day_end_basis(at: datetime) -> Basis:
    return replace(basis_at(at), day_end=True)


def run_margin(day: date, at: datetime, *, market: Market = Market.VIOP) -> dict[str, Any]:
    """A market's margin and fund accounts against their requirements, as things stood at `at`."""
    basis, accounts = day_end_basis(at), accounts_under(*REGIMES[RunKind(market)])
    results, positions = {}, []
    if market == Market.VIOP:
        basis = replace(basis, data_version=ClosedDay.objects.get(date=day).data_version)
        results = dict(ProfitAndLoss.objects.filter(date=day).values_list("account", "amount"))
        positions = closing_positions(day)
    exposures = exposures_in(accounts, basis, positions, always=results)
    _run, assessment = record_run(RunKind(market), basis, exposures, results)
    return summary(assessment)


def summary(assessment: Assessment) -> dict[str, int]:
    covers = assessment.covers.values()
    return {
        "accounts": len(covers),
        "short": sum(bool(cover.deficit) for cover in covers),
        "failed": sum(cover.required is None for cover in covers),
    }


def record_run(
    kind: RunKind,
    basis: Basis,
    exposures: Sequence[Exposure],
    booked_results: Mapping[int, Decimal] | None = None,
) -> tuple[MarginRun, Assessment]:
    assert basis.cut and basis.data_version is not None
    day_end = kind in DAY_ENDS
    assets = Asset.objects.filter(pk__in={code for each in exposures for code in each.holdings})
    run = MarginRun.objects.create(
        kind=kind,
        date=basis.day,
        data_version=basis.data_version,
        rules_version=rules_version(),
        asset_facts={asset.code: facts_of(asset) for asset in assets},
        **basis.cut._asdict(),
    )
    assessment = assess(exposures, basis, results_booked=day_end)
    # A day end knows no maintenance level (VIOP 39(4)), and makes its own calls.
    verdicts = {} if day_end else _intraday_verdicts(assessment, basis)
    rows = (
        (
            run.pk,
            account,
            (booked_results or {}).get(account, cover.result),
            cover.required,
            cover.valuation.value,
            cover.valuation.cash,
            cover.exposure.unpaid_profit,
            cover.deficit,
            *verdicts.get(account, (False, ZERO)),
        )
        for account, cover in assessment.covers.items()
    )
    bulk.copy_into(MarginResult, COLUMNS, rows)
    if day_end:
        _raise_exceptions(basis.day, list(assessment.covers.values()))
        stale = assessment.model.stale_arrays(basis.day)
        details = {each.code: {"code": each.code, "date": each.array_date} for each in stale}
        raise_alerts("margin.stale_array", basis.day, details)
    return run, assessment


def _intraday_verdicts(assessment: Assessment, basis: Basis) -> dict[int, tuple[bool, Decimal]]:
    """In VIOP, a deficit within the maintenance level is called only if it is one of TRY (40)."""
    ratios = maintenance_ratios(basis.rulebook[Market.VIOP])
    called: dict[int, Decimal] = defaultdict(Decimal)
    owed = unsettled_at(basis.at).exclude(kind=ObligationKind.NEGATIVE_CASH)
    for account, unpaid in owed.values_list("account", "unpaid"):
        called[account] += unpaid
    verdicts = {}
    for account, cover in assessment.covers.items():
        exposure, short = cover.exposure, cover.short
        if short is None or exposure.exempt or exposure.regime not in MARGIN.values():
            continue
        in_viop = exposure.regime == Regime.VIOP_MARGIN
        above = in_viop and cover.above_maintenance(ratios.get(exposure.member_id, ZERO))
        to_call = max(short.deficit - called[account], ZERO)
        verdicts[account] = (above, to_call if above or short.lira > 0 or not in_viop else ZERO)
    return verdicts


def _raise_exceptions(day: date, covers: Sequence[Cover]) -> None:
    for lacks in ("price", "array"):
        unmargined = {
            cover.exposure.code: {"account": cover.exposure.code, "contracts": ", ".join(contracts)}
            for cover in covers
            if (contracts := sorted(gap.code for gap in cover.gaps if gap.lacks == lacks))
        }
        raise_alerts(f"margin.no_{lacks}", day, unmargined)
    unpriced, stale = {}, {}
    for terms in {cover.exposure.regime: cover.terms for cover in covers}.values():
        for asset, each in terms.items():
            if each.price is None or each.rate is None:
                unpriced[asset] = {"code": asset}
            elif (oldest := min(each.price.date, each.rate.date)) < day:
                stale[asset] = {"code": asset, "date": oldest}
    raise_alerts("collateral.no_price", day, unpriced)
    raise_alerts("collateral.stale", day, stale)
