"""Checks of the risk limits, and the additional margin that follows (Debt 42; VIOP 32)."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from clearing_portal.alerts.operations import raise_alerts
from clearing_portal.markets import Market
from clearing_portal.money import ZERO
from clearing_portal.notices.operations import notify
from collateral.calls.operations import issue_calls
from collateral.margin.calculation import Cover
from collateral.margin.exposures import exposures_in
from collateral.margin.models import MarginResult, MarginRun, RunKind
from collateral.margin.operations import day_end_basis, record_run
from collateral.risk_limits import blocks, queries
from collateral.risk_limits.calculation import LimitUse, additional_margin
from collateral.risk_limits.models import LimitCheck, LimitStanding
from collateral.risk_limits.surcharges import end_surcharges
from collateral.valuation.basis import Basis
from collateral.valuation.regimes import Regime, accounts_under
from members.accounts.models import POSITION_TYPES


def run_additional_margin(day: date, at: datetime) -> dict[str, Any]:
    """After both markets' margin: set each member's additional margin, call it, and block."""
    basis = day_end_basis(at)
    margined = MarginResult.objects.filter(
        run__date=day, run__kind__in=Market.values, account__type__in=POSITION_TYPES
    )
    requirements = margined.values_list("account__member", "account__market", "required")
    gaps = list(margined.filter(required=None).values_list("account", flat=True))
    uses = queries.limit_uses([*requirements, *queries.last_requirements(gaps, at)], at)
    streaks = _last_streaks(day)
    checks = _checks(uses, basis)
    for check in checks:
        check.day_ends_over = streaks.get(check.member_id, 0) + 1 if _is_over(check) else 0

    amounts = {check.member_id: check.additional for check in checks if check.additional}
    accounts = accounts_under(Regime.ADDITIONAL)
    owing = accounts.filter(member__in=amounts).values_list("pk", flat=True)
    exposures = [
        replace(each, set_requirement=amounts.get(each.member_id, ZERO))
        for each in exposures_in(accounts, basis, (), always=owing)
        if each.holdings or each.member_id in amounts
    ]
    run, _assessment = record_run(RunKind.ADDITIONAL, basis, exposures)
    _store(checks, run)

    over = [check for check in checks if _is_over(check)]
    end_surcharges(except_for={check.member_id for check in over}, at=at)
    _propose_surcharges(over, basis)
    blocks.review_blocks(uses, basis)
    return {"over": len(over)} | issue_calls(day, at, run=RunKind.ADDITIONAL)


def check_intraday(run: MarginRun, covers: Collection[Cover], basis: Basis) -> None:
    """During the day an overrun is only warned of, once."""
    uses = queries.limit_uses(queries.requirements_of(covers, run.at), run.at)
    today = LimitCheck.objects.filter(run__date=run.date, standing=LimitStanding.OVER)
    warned = set(today.values_list("member", flat=True))
    checks, streaks = _checks(uses, basis), _last_streaks(run.date)
    for check in checks:
        check.day_ends_over = streaks.get(check.member_id, 0)
    for check in _store(checks, run):
        if _is_over(check) and check.member_id not in warned:
            notify(check.member, "collateral/limit_notice.txt", {"check": check})
    blocks.review_blocks(uses, basis)


def _checks(uses: Mapping[int, LimitUse], basis: Basis) -> list[LimitCheck]:
    surcharges = queries.surcharges_at(basis.at)
    return [
        LimitCheck(
            member_id=member,
            standing=_standing(use),
            required=use.required,
            limit=use.limit,
            by_market={
                market: [str(required), None if limit is None else str(limit)]
                for market, (required, limit) in use.markets.items()
            },
            unmargined=use.unmargined,
            surcharge=surcharges.get(member, ZERO),
            additional=additional_margin(use, basis.rulebook, surcharges.get(member, Decimal(0))),
        )
        for member, use in uses.items()
        if use.required or use.unmargined or use.limit is not None
    ]


def _standing(use: LimitUse) -> LimitStanding:
    if use.limit is None:
        return LimitStanding.NO_LIMIT
    return LimitStanding.OVER if use.is_over else LimitStanding.WITHIN


def _is_over(check: LimitCheck) -> bool:
    return check.standing == LimitStanding.OVER


def _store(checks: list[LimitCheck], run: MarginRun) -> list[LimitCheck]:
    for check in checks:
        check.run = run
    return LimitCheck.objects.bulk_create(checks)


def _last_streaks(day: date) -> dict[int, int]:
    runs = MarginRun.objects.filter(kind=RunKind.ADDITIONAL, date__lt=day).order_by("-date")
    return dict(LimitCheck.objects.filter(run__in=runs[:1]).values_list("member", "day_ends_over"))


def _propose_surcharges(over: Iterable[LimitCheck], basis: Basis) -> None:
    grace = basis.rulebook[Market.VIOP].count("risk_limit.grace_business_days")
    codes = [check.member.code for check in over if check.day_ends_over == grace + 1]
    details = {code: {"member": code, "days": grace} for code in codes}
    raise_alerts("risk_limit.still_over", basis.day, details)
