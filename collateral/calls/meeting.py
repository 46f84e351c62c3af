"""Counts deposits and trades towards an account's calls."""

from collections.abc import Collection, Sequence
from datetime import date, datetime
from decimal import Decimal

from django.db.models import QuerySet

from clearing_portal.alerts.operations import raise_alerts
from clearing_portal.calendar.business_days import day_of
from clearing_portal.clock import queries as clock
from clearing_portal.ledger.models import LedgerAccount
from clearing_portal.ledger.queries import holdings
from clearing_portal.marketdata.quotes import Quote
from clearing_portal.markets import Market
from clearing_portal.money import LIRA, ZERO
from clearing_portal.obligations import operations as obligations
from clearing_portal.obligations.models import Obligation, ObligationKind
from clearing_portal.obligations.queries import unsettled
from clearing_portal.timetable import queries as timetable
from collateral.calls import by_value, counting
from collateral.calls.calculation import still_short
from collateral.calls.counting import DEPOSIT, PROFIT, TRADE, count, lira_deposits, total, unpaid
from collateral.calls.models import Call
from collateral.calls.terms import FOR_A_DEFICIT
from collateral.margin.models import MarginResult
from collateral.margin.operations import ADDITIONAL_STEP, DEBT_MARGIN_STEP
from collateral.margin.queries import basis_of
from collateral.movements.models import Movement, MovementAction
from collateral.portfolio.queries import risk_model
from collateral.valuation.basis import Basis, basis_at, basis_now
from settlement.pnl.queries import last_closed_day, marked, open_positions, positions_since
from settlement.trades.models import TradeSide

CALLS_STEP = "viop.calls"
DAY_END_STEPS = (CALLS_STEP, DEBT_MARGIN_STEP, ADDITIONAL_STEP)


def reassess(account_ids: Collection[int], *, at: datetime, means: str) -> None:
    """After a deposit or a trade: bring the accounts' calls up to date."""
    called = set(unsettled().values_list("account", flat=True)) & set(account_ids)
    # While a day end is overdue the cash is not yet known, so its catch-up does this part.
    cash_is_known = bool(called) and not timetable.late(at, CALLS_STEP).exists()
    for account_id in sorted(called):
        if means == DEPOSIT and cash_is_known:
            _reassess_negative_cash(account_id, at, means, until=None)
        calls = Call.objects.filter(obligation__in=_owed(account_id, FOR_A_DEFICIT))
        for call in calls.select_related("obligation", "result__run").order_by("pk"):
            _reassess(call, at, means, until=None)


def catch_up(calls: Sequence[Call], *, day_end: datetime, next_day_end: datetime) -> None:
    """For a day end that ran late: count what was booked since, each at its own moment."""
    negative = unsettled().filter(kind=ObligationKind.NEGATIVE_CASH).values("account")
    filling = lira_deposits().filter(
        account__in=negative, booked_at__gt=day_end, booked_at__lt=next_day_end
    )
    for at, account_id in sorted(set(filling.values_list("booked_at", "account"))):
        with clock.held_at(at):
            _reassess_negative_cash(account_id, at, DEPOSIT, until=at)
    count_since([call for call in calls if call.obligation.kind in FOR_A_DEFICIT], day_end)


def count_since(calls: Sequence[Call], issued_at: datetime) -> None:
    by_account = {call.result.account_id: call for call in calls}
    trades = TradeSide.objects.filter(account__in=by_account, booked_at__gt=issued_at)
    deposits = Movement.objects.filter(
        action=MovementAction.DEPOSIT, account__in=by_account, booked_at__gt=issued_at
    )
    events = dict.fromkeys(trades.values_list("booked_at", "account"), TRADE)
    events |= dict.fromkeys(deposits.values_list("booked_at", "account"), DEPOSIT)
    for (at, account_id), means in sorted(events.items()):
        if by_account[account_id].obligation.outstanding:
            with clock.held_at(at):
                _reassess(by_account[account_id], at, means, until=at)


def count_profits_against_negative_cash(at: datetime) -> None:
    """A later profit fills negative cash as surely as a deposit does."""
    owing = unsettled().filter(kind=ObligationKind.NEGATIVE_CASH)
    for account_id in sorted(set(owing.values_list("account", flat=True))):
        _reassess_negative_cash(account_id, at, PROFIT, until=at)


def _owed(account_id: int, kinds: Collection[str]) -> QuerySet[Obligation]:
    return unsettled().filter(account=account_id, kind__in=kinds).order_by("pk")


def _reassess(call: Call, at: datetime, means: str, until: datetime | None) -> None:
    if call.takes_lira_only:
        _reassess_viop_margin(call, at, means, until)
    else:
        by_value.reassess([call], basis_at(until) if until else basis_now(), means)


def _reassess_negative_cash(
    account_id: int, at: datetime, means: str, until: datetime | None
) -> None:
    held = holdings(LedgerAccount.objects.filter(pk=account_id), asset=LIRA, at=until)
    negative = max(-held.get(account_id, {}).get(LIRA, ZERO), ZERO)
    filled = unpaid(account_id, [ObligationKind.NEGATIVE_CASH], until) - negative
    for obligation in _owed(account_id, [ObligationKind.NEGATIVE_CASH]):
        part = min(filled, obligation.outstanding)
        if part > 0:
            obligations.pay(obligation, amount=part, at=at, means=means)
            filled -= part


def _reassess_viop_margin(call: Call, at: datetime, means: str, until: datetime | None) -> None:
    """A day-end or an intraday call, each on the basis of its own run (VIOP 50(3)-(5))."""
    result = call.result
    assert result.required is not None and result.deficit is not None
    basis = basis_of(result.run)
    deposits = lira_deposits() & counting.movements_since(result, until)
    unbooked = result.unpaid_profit + (ZERO if basis.day_end else result.pnl)
    short = still_short(
        deficit=result.deficit,
        required=result.required,
        cash=result.cash + unbooked,
        try_share=basis.rulebook[Market.VIOP].number("margin.try_share"),
        deposited=total(deposits, "quantity"),
        required_now=_required_now(result, basis, at, until),
    )
    if means == DEPOSIT:
        # Earlier calls are measured on other prices. Paying what is shown meets them all even so.
        shown = counting.shown_before_deposits(call.obligation, at, until)
        short = min(short, shown - total(deposits.filter(booked_at=at), "quantity"))
    count(call.obligation, short, at=at, means=means, until=until)


def _required_now(
    result: MarginResult, basis: Basis, at: datetime, until: datetime | None
) -> Decimal | None:
    """The requirement of the present positions on the call's own prices and arrays.

    A contract that had no price then takes the price at which the account first traded it.
    """
    account_id = result.account_id
    closed = basis.day if basis.day_end else last_closed_day(before=basis.day) or date.min
    held = positions_since(closed, account_id, until)
    traded = TradeSide.objects.filter(account=account_id, business_date__gt=closed)
    first_trades = traded.order_by("contract", "pk").distinct("contract")
    stand_ins = {side.contract_id: Quote(side.price, side.business_date) for side in first_trades}
    model = risk_model(
        held,
        basis.rulebook[Market.VIOP],
        basis.data_version,
        stand_in_prices=stand_ins,
        priced_by=basis.prices,
    )
    if model.gaps:
        code = result.account.code
        contracts = ", ".join(sorted(gap.code for gap in model.gaps.values()))
        details = {"account": code, "contracts": contracts}
        raise_alerts("call.not_measured", day_of(at), {code: details})
    rows = [(account_id, *position) for position in held.items()]
    return model.margin(rows, {account_id: _premiums_in(result, basis)}).of(account_id)


def _premiums_in(result: MarginResult, basis: Basis) -> Decimal:
    """An intraday requirement holds the day's premiums so far. Later ones do not count."""
    if basis.day_end:
        return ZERO
    positions = open_positions(basis.day, result.account_id, cut=basis.cut)
    marks = marked(positions, basis.prices)
    return sum((mark.result for _held, contract, _quote, mark in marks if contract.is_option), ZERO)
