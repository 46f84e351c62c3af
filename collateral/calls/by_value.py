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
from collateral.calls.calculation import Brought, Standing, still_short_in_value
from collateral.calls.models import Call
from collateral.calls.terms import MET_BY_VALUE
from collateral.margin.assessment import assess
from collateral.margin.calculation import Cover, shortfall
from collateral.margin.exposures import exposures_in
from collateral.margin.models import MarginResult, RunKind
from collateral.margin.operations import day_end_basis, record_run
from collateral.valuation.basis import Basis, basis_at
from collateral.valuation.calculation import with_more_cash
from members.accounts.models import Account

AN_INSTANT = timedelta(microseconds=1)


def calls_among(obligations: QuerySet[Obligation]) -> list[Call]:
    calls = Call.objects.filter(obligation__in=obligations.filter(MET_BY_VALUE).values("pk"))
    return list(calls.select_related("obligation__account", "result__run").order_by("pk"))


def count_prices(
    at: datetime,
    accounts: QuerySet[Account] | None = None,
    means: str = counting.RISK_RUN,
    *,
    day_end: bool = False,
) -> None:
    """With a risk run: count what prices and positions have done for the unpaid calls."""
    owed = unsettled_at(at)
    if calls := calls_among(
        owed if accounts is None else owed.filter(account__account__in=accounts)
    ):
        reassess(calls, day_end_basis(at) if day_end else basis_at(at), means)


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
    exposures = exposures_in(Account.objects.filter(pk__in=called), basis, (), called)
    if means == counting.FINAL_CHECK:
        _run, assessment = record_run(RunKind.CHECK, basis, exposures)
    else:
        assessment = assess(exposures, basis)
    until = basis.at if basis.cut else None
    for call in calls:
        cover = assessment.covers[call.result.account_id]
        short = _to_count(call, cover, basis.at, means, until)
        if short is not None:
            counting.count(call.obligation, short, at=basis.at, means=means, until=until)


def _to_count(
    call: Call, cover: Cover, at: datetime, means: str, until: datetime | None
) -> Decimal | None:
    """Until the final check, prices meet a call wholly or leave it alone, as they may go back."""
    result, obligation = call.result, call.obligation
    movements = counting.movements_since(result, until)
    short = still_short_in_value(
        then=Standing(result.required, result.collateral, result.cash, result.deficit),
        now=Standing(cover.required, cover.valuation.value, cover.valuation.cash, cover.deficit),
        try_share=cover.table.try_share if was_for_lira(result, cover) else ZERO,
        brought=_brought(Q(entry__in=movements.values("entry")) | _interest(result, at), cover),
    )
    if not short.at_best or means == counting.FINAL_CHECK or at + AN_INSTANT >= obligation.due_at:
        owed = short.at_best
    elif means in (counting.RISK_RUN, counting.TRADE):
        return None
    else:
        owed = short.by_deposits
    if means != counting.DEPOSIT:
        return owed
    deposit = _brought(Q(entry__in=movements.filter(booked_at=at).values("entry")), cover)
    shown = counting.shown_before_deposits(obligation, at, until)
    return min(owed, short.after(deposit, shown=shown))


def was_for_lira(result: MarginResult, cover: Cover) -> bool:
    """Only then must the TRY share be restored to meet the call."""
    assert result.required is not None
    short = shortfall(
        required=result.required,
        collateral=result.collateral,
        cash=result.cash,
        try_share=cover.table.try_share,
    )
    return short.lira > short.total


def _interest(result: MarginResult, at: datetime) -> Q:
    return Q(entry__kind="interest", entry__at__gt=result.run.at, entry__at__lte=at)


def _brought(entries: Q, cover: Cover) -> Brought:
    postings = Posting.objects.filter(entries, account=cover.exposure.account_id)
    net: dict[str, Decimal] = defaultdict(Decimal)
    for asset, quantity in postings.values_list("asset", "quantity"):
        net[asset] += quantity
    held = with_more_cash(cover.exposure.holdings, Decimal(0))
    without = {asset: quantity - net[asset] for asset, quantity in held.items()}
    return Brought(cover.valuation.value - cover.value_of(without).value, net[LIRA])
