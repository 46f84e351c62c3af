"""Calls that any collateral, a better price or a lower requirement can meet (Debt 48(5), 49(4))."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime, timedelta
from decimal import Decimal

from django.db.models import Q, QuerySet

from clearing_portal.ledger.models import Posting
from clearing_portal.money import LIRA, ZERO
from clearing_portal.obligations.models import Obligation
from clearing_portal.obligations.queries import unsettled_at
from collateral.calls import counting
from collateral.calls.calculation import Standing, still_short_in_value
from collateral.calls.models import Call
from collateral.calls.terms import MET_BY_VALUE
from collateral.margin.assessment import assess
from collateral.margin.calculation import Cover, shortfall
from collateral.margin.exposures import exposures_in
from collateral.margin.models import MarginResult, RunKind
from collateral.margin.operations import record_run
from collateral.movements.models import Movement
from collateral.valuation.basis import Basis, basis_at
from collateral.valuation.calculation import with_more_cash
from collateral.valuation.regimes import Regime
from members.accounts.models import Account
from settlement.pnl.queries import open_positions

AN_INSTANT = timedelta(microseconds=1)


def calls_among(obligations: QuerySet[Obligation]) -> list[Call]:
    calls = Call.objects.filter(obligation__in=obligations.filter(MET_BY_VALUE).values("pk"))
    return list(calls.select_related("obligation__account", "result__run").order_by("pk"))


def count_prices(
    at: datetime, accounts: QuerySet[Account] | None = None, means: str = counting.RISK_RUN
) -> None:
    """With a risk run: count what prices and positions have done for the unpaid calls."""
    owed = unsettled_at(at)
    if calls := calls_among(
        owed if accounts is None else owed.filter(account__account__in=accounts)
    ):
        reassess(calls, basis_at(at), means)


def final_check(at: datetime, due: Q) -> None:
    """The last word before a default, on the last instant that is still on time (Debt 48(5))."""
    moment = at - AN_INSTANT
    if calls := calls_among(unsettled_at(moment).filter(due, due_at=at)):
        # The account's earlier calls are paid first, so they are looked at as well.
        accounts = {call.obligation.account_id for call in calls}
        calls = calls_among(unsettled_at(moment).filter(account__in=accounts))
        reassess(calls, basis_at(moment), counting.FINAL_CHECK)


def reassess(calls: Sequence[Call], basis: Basis, means: str) -> None:
    called = {call.obligation.account_id for call in calls}
    only = next(iter(called)) if len(called) == 1 else None
    positions = open_positions(basis.business_date, only, cut=basis.cut)
    exposures = exposures_in(Account.objects.filter(pk__in=called), basis, positions, called)
    if means == counting.FINAL_CHECK:
        _run, assessment = record_run(RunKind.CHECK, basis, exposures)
    else:
        assessment = assess(exposures, basis)
    until = basis.at if basis.cut else None
    for call in calls:
        cover = assessment.covers[call.result.account_id]
        then = _standing_in(call.result)
        short = still_short_in_value(
            then=then,
            now=Standing(
                cover.required,
                cover.valuation.value + cover.exposure.unpaid_profit + cover.result,
                cover.valuation.cash + cover.exposure.unpaid_profit + cover.result,
                cover.deficit,
            ),
            try_share=cover.table.try_share if _must_restore_lira(then, cover) else ZERO,
            **_brought(call.result, cover, until),
        )
        counting.count(call.obligation, short, at=basis.at, means=means, until=until)


def _must_restore_lira(then: Standing, cover: Cover) -> bool:
    """On a VIOP margin account always (VIOP 50(5)). Elsewhere only if the call was for TRY."""
    assert then.required is not None
    short = shortfall(
        required=then.required,
        collateral=then.collateral,
        cash=then.cash,
        try_share=cover.table.try_share,
    )
    return cover.exposure.regime == Regime.VIOP_MARGIN or short.lira > short.total


def _standing_in(result: MarginResult) -> Standing:
    unbooked = result.unpaid_profit + (0 if result.run.is_day_end else result.pnl)
    return Standing(
        result.required, result.collateral + unbooked, result.cash + unbooked, result.deficit
    )


def _brought(result: MarginResult, cover: Cover, until: datetime | None) -> dict[str, Decimal]:
    """What the member has moved in since the call, and what that adds on today's prices."""
    run = result.run
    since = Q(entry__gt=run.last_entry_id) | Q(booked_at__gt=run.at)
    movements = Movement.objects.filter(since, account=result.account_id)
    if until:
        movements = movements.filter(booked_at__lte=until)
    postings = Posting.objects.filter(
        entry__in=movements.values("entry"), account=result.account_id
    )
    net: dict[str, Decimal] = defaultdict(Decimal)
    for asset, quantity in postings.values_list("asset", "quantity"):
        net[asset] += quantity
    held = with_more_cash(cover.exposure.holdings, Decimal(0))
    without = {asset: quantity - net[asset] for asset, quantity in held.items()}
    return {
        "value_brought": cover.valuation.value - cover.value_of(without).value,
        "lira_brought": net[LIRA],
    }
