"""Counts deposits and closed positions towards an account's calls, the oldest call first."""

from collections.abc import Collection, Sequence
from datetime import datetime
from decimal import Decimal

from django.db.models import QuerySet, Sum

from clearing_portal.alerts.operations import raise_alerts
from clearing_portal.calendar.business_days import day_of
from clearing_portal.clock import queries as clock
from clearing_portal.ledger.models import LedgerAccount
from clearing_portal.ledger.queries import holdings
from clearing_portal.marketdata.quotes import Quote
from clearing_portal.markets import Market
from clearing_portal.money import LIRA, ZERO
from clearing_portal.obligations import operations as obligations
from clearing_portal.obligations.models import Obligation, ObligationKind, Payment
from clearing_portal.obligations.queries import unsettled, unsettled_at
from clearing_portal.rulebook.rules import Rules
from clearing_portal.timetable import queries as timetable
from collateral.calls.calculation import still_short
from collateral.calls.models import Call
from collateral.margin.models import MarginResult
from collateral.margin.queries import basis_of
from collateral.movements.models import Movement, MovementAction
from collateral.portfolio.queries import risk_model
from settlement.pnl.queries import positions_since
from settlement.trades.models import TradeSide

CALLS_STEP = "viop.calls"
DAY_END_STEPS = (CALLS_STEP, "debt.margin", "additional.margin")
DEPOSIT, TRADE, PROFIT = "deposit", "trade", "profit"


def reassess(account_ids: Collection[int], *, at: datetime, means: str) -> None:
    """After a deposit or a trade: bring the accounts' calls up to date."""
    called = set(unsettled().values_list("account", flat=True)) & set(account_ids)
    # While a day end is overdue the cash is not yet known, so its catch-up does this part.
    cash_is_known = bool(called) and not timetable.late(at, CALLS_STEP).exists()
    for account_id in sorted(called):
        if means == DEPOSIT and cash_is_known:
            _reassess_negative_cash(account_id, at, means, until=None)
        calls = Call.objects.filter(obligation__in=_owed(account_id, ObligationKind.MARGIN))
        for call in calls.select_related("obligation", "result__run").order_by("pk"):
            _reassess_margin(call, at, means, until=None)


def catch_up(calls: Sequence[Call], *, day_end: datetime, next_day_end: datetime) -> None:
    """For a day end that ran late: count what was booked since, each at its own moment."""
    deposits = _lira_deposits().filter(booked_at__gt=day_end)
    negative = unsettled().filter(kind=ObligationKind.NEGATIVE_CASH).values("account")
    filling = deposits.filter(account__in=negative, booked_at__lt=next_day_end)
    for at, account_id in sorted(set(filling.values_list("booked_at", "account"))):
        with clock.held_at(at):
            _reassess_negative_cash(account_id, at, DEPOSIT, until=at)

    margin = {c.result.account_id: c for c in calls if c.obligation.kind == ObligationKind.MARGIN}
    trades = TradeSide.objects.filter(account__in=margin, booked_at__gt=day_end)
    deposits = deposits.filter(account__in=margin)
    events = dict.fromkeys(trades.values_list("booked_at", "account"), TRADE)
    events |= dict.fromkeys(deposits.values_list("booked_at", "account"), DEPOSIT)
    for (at, account_id), means in sorted(events.items()):
        if margin[account_id].obligation.outstanding:
            with clock.held_at(at):
                _reassess_margin(margin[account_id], at, means, until=at)


def count_profits_against_negative_cash(at: datetime) -> None:
    """A later profit fills negative cash as surely as a deposit does."""
    owing = unsettled().filter(kind=ObligationKind.NEGATIVE_CASH)
    for account_id in sorted(set(owing.values_list("account", flat=True))):
        _reassess_negative_cash(account_id, at, PROFIT, until=at)


def _owed(account_id: int, kind: str) -> QuerySet[Obligation]:
    return unsettled().filter(account=account_id, kind=kind).order_by("pk")


def _unpaid(account_id: int, kind: str, until: datetime | None, before: int = 0) -> Decimal:
    rows = (unsettled_at(until) if until else unsettled()).filter(account=account_id, kind=kind)
    if before:
        rows = rows.filter(pk__lt=before)
    return sum(rows.values_list("unpaid" if until else "outstanding", flat=True), ZERO)


def _lira_deposits() -> QuerySet[Movement]:
    return Movement.objects.filter(action=MovementAction.DEPOSIT, asset=LIRA)


def _total(rows: QuerySet[Movement] | QuerySet[Payment], field: str) -> Decimal:
    total: Decimal = rows.aggregate(total=Sum(field, default=ZERO))["total"]
    return total


def _reassess_negative_cash(
    account_id: int, at: datetime, means: str, until: datetime | None
) -> None:
    held = holdings(LedgerAccount.objects.filter(pk=account_id), asset=LIRA, at=until)
    negative = max(-held.get(account_id, {}).get(LIRA, ZERO), ZERO)
    filled = _unpaid(account_id, ObligationKind.NEGATIVE_CASH, until) - negative
    for obligation in _owed(account_id, ObligationKind.NEGATIVE_CASH):
        part = min(filled, obligation.outstanding)
        if part > 0:
            obligations.pay(obligation, amount=part, at=at, means=means)
            filled -= part


def _reassess_margin(call: Call, at: datetime, means: str, until: datetime | None) -> None:
    obligation, result = call.obligation, call.result
    assert result.required is not None and result.deficit is not None
    account_id, rules = result.account_id, basis_of(result.run).rulebook[Market.VIOP]
    deposits = _lira_deposits().filter(account=account_id, booked_at__gt=result.run.at)
    if until:
        deposits = deposits.filter(booked_at__lte=until)
    short = still_short(
        deficit=result.deficit,
        required=result.required,
        cash=result.cash + result.unpaid_profit,
        try_share=rules.number("margin.try_share"),
        deposited=_total(deposits, "quantity"),
        required_now=_required_now(result, rules, at, until),
    )
    earlier = _unpaid(account_id, ObligationKind.MARGIN, until, before=obligation.pk)
    ceiling = obligation.amount
    if at >= obligation.due_at:
        # A default only shrinks, whatever is traded, and each lira deposited lowers it.
        counted = Payment.objects.filter(
            obligation__account=account_id, obligation__kind=obligation.kind, at=at, means=DEPOSIT
        )
        fresh = _total(deposits.filter(booked_at=at), "quantity") - _total(counted, "amount")
        ceiling = obligation.outstanding - max(fresh, ZERO)
    outstanding = max(min(short - earlier, ceiling), ZERO)
    if outstanding != obligation.outstanding:
        obligations.pay(obligation, amount=obligation.outstanding - outstanding, at=at, means=means)


def _required_now(
    result: MarginResult, rules: Rules, at: datetime, until: datetime | None
) -> Decimal | None:
    """The requirement of the present positions on the call's own prices and arrays.

    A contract that had no price then takes the price at which the account first traded it.
    """
    account_id, run = result.account_id, result.run
    held = positions_since(run.date, account_id, until)
    traded = TradeSide.objects.filter(account=account_id, business_date__gt=run.date)
    first_trades = traded.order_by("contract", "pk").distinct("contract")
    stand_ins = {side.contract_id: Quote(side.price, side.business_date) for side in first_trades}
    model = risk_model(held, rules, run.data_version, stand_in_prices=stand_ins)
    if model.gaps:
        code = result.account.code
        contracts = ", ".join(sorted(gap.code for gap in model.gaps.values()))
        details = {"account": code, "contracts": contracts}
        raise_alerts("call.not_measured", day_of(at), {code: details})
    return model.margin([(account_id, *position) for position in held.items()]).of(account_id)
