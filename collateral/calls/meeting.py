"""Counts deposits and closed positions towards an account's calls, the oldest call first."""

from collections.abc import Collection, Sequence
from datetime import datetime
from decimal import Decimal

from django.db.models import QuerySet, Sum

from clearing_portal.clock import queries as clock
from clearing_portal.ledger.models import LedgerAccount
from clearing_portal.ledger.queries import holdings
from clearing_portal.money import LIRA, ZERO
from clearing_portal.obligations import operations as obligations
from clearing_portal.obligations.models import Obligation, ObligationKind
from clearing_portal.obligations.queries import unsettled, unsettled_at
from collateral.calls.calculation import still_short
from collateral.calls.models import Call
from collateral.margin.queries import rules_of
from collateral.movements.models import Movement, MovementAction
from collateral.portfolio.queries import risk_model
from settlement.pnl.queries import positions_since
from settlement.trades.models import TradeSide

DEPOSIT, TRADE, PROFIT = "deposit", "trade", "profit"


def reassess(account_ids: Collection[int], *, at: datetime, means: str) -> None:
    """After a deposit or a trade: bring the accounts' calls up to date."""
    called = set(unsettled().values_list("account", flat=True)) & set(account_ids)
    for account_id in sorted(called):
        _reassess_negative_cash(account_id, at, means, until=None)
        calls = Call.objects.filter(obligation__in=_owed(account_id, ObligationKind.MARGIN))
        for call in calls.select_related("obligation", "result__run").order_by("pk"):
            _reassess_margin(call, at, means, until=None)


def catch_up(calls: Sequence[Call], issued_at: datetime) -> None:
    """For calls issued late: count what was booked since their time, each at its own moment."""
    accounts = {call.result.account_id for call in calls}
    deposits = _lira_deposits(issued_at).filter(account__in=accounts)
    trades = TradeSide.objects.filter(account__in=accounts, booked_at__gt=issued_at)
    events = dict.fromkeys(trades.values_list("booked_at", "account"), TRADE)
    events |= dict.fromkeys(deposits.values_list("booked_at", "account"), DEPOSIT)
    margin = {c.result.account_id: c for c in calls if c.obligation.kind == ObligationKind.MARGIN}
    for (at, account_id), means in sorted(events.items()):
        with clock.held_at(at):
            _reassess_negative_cash(account_id, at, means, until=at)
            if account_id in margin and margin[account_id].obligation.outstanding:
                _reassess_margin(margin[account_id], at, means, until=at)


def count_profits_against_negative_cash(at: datetime) -> None:
    """A later profit fills negative cash as surely as a deposit does."""
    owing = unsettled().filter(kind=ObligationKind.NEGATIVE_CASH)
    for account_id in sorted(set(owing.values_list("account", flat=True))):
        _reassess_negative_cash(account_id, at, PROFIT, until=at)


def _owed(account_id: int, kind: str) -> QuerySet[Obligation]:
    return unsettled().filter(account=account_id, kind=kind).order_by("pk")


def _unpaid(
    account_id: int, kind: str, until: datetime | None, before: int | None = None
) -> Decimal:
    rows = (unsettled_at(until) if until else unsettled()).filter(account=account_id, kind=kind)
    if before:
        rows = rows.filter(pk__lt=before)
    return sum(rows.values_list("unpaid" if until else "outstanding", flat=True), ZERO)


def _lira_deposits(since: datetime) -> QuerySet[Movement]:
    return Movement.objects.filter(action=MovementAction.DEPOSIT, asset=LIRA, booked_at__gt=since)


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
    obligation, result, run = call.obligation, call.result, call.result.run
    assert result.required is not None and result.deficit is not None
    account_id, rules = result.account_id, rules_of(run)
    deposits = _lira_deposits(run.at).filter(account=account_id)
    if until:
        deposits = deposits.filter(booked_at__lte=until)
    held = positions_since(run.date, account_id, until)
    positions = [(account_id, contract_id, quantity) for contract_id, quantity in held.items()]
    short = still_short(
        deficit=result.deficit,
        required=result.required,
        cash=result.cash + result.unpaid_profit,
        try_share=rules.number("margin.try_share"),
        deposited=deposits.aggregate(total=Sum("quantity", default=ZERO))["total"],
        required_now=risk_model(held, rules, run.data_version).margin(positions).of(account_id),
    )
    earlier = _unpaid(account_id, ObligationKind.MARGIN, until, before=obligation.pk)
    outstanding = min(max(short - earlier, ZERO), obligation.amount)
    if outstanding != obligation.outstanding:
        obligations.pay(obligation, amount=obligation.outstanding - outstanding, at=at, means=means)
