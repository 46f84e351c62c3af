from collections import defaultdict
from collections.abc import Mapping
from datetime import date, datetime
from decimal import Decimal
from typing import Any
from uuid import uuid4

from clearing_portal import bulk
from clearing_portal.alerts.operations import raise_alerts
from clearing_portal.calendar.business_days import day_of
from clearing_portal.clock import queries as clock
from clearing_portal.ledger import operations as ledger
from clearing_portal.ledger.models import Overdraft, Posting
from clearing_portal.ledger.operations import Leg
from clearing_portal.ledger.queries import holdings
from clearing_portal.loading.queries import data_version
from clearing_portal.marketdata import queries as marketdata
from clearing_portal.markets import Market
from clearing_portal.money import LIRA, ZERO, to_kurus
from clearing_portal.rulebook.queries import rules_on
from clearing_portal.timetable import queries as timetable
from members.accounts.queries import viop_margin_accounts
from settlement.pnl import queries
from settlement.pnl.calculation import Mark, OpenPosition, pay_profits
from settlement.pnl.models import ClosedDay, ClosingPosition, ProfitAndLoss

PNL_STEP = "viop.pnl"
SWEEP_STEP = "viop.technical_accounts"
PROFITS_STEP = "viop.unpaid_profits"


def close_day(day: date, at: datetime) -> dict[str, Any]:
    """Mark every position, take the losses and pay the profits (VIOP 41, 42)."""
    results = _mark_positions(day, at)
    bulk.copy_into(
        ProfitAndLoss, ["date", "account_id", "amount"], ((day, *r) for r in results.items())
    )
    profits = {account: amount for account, amount in results.items() if amount > 0}
    total = sum(profits.values(), ZERO)
    # Each account is rounded by itself, so the two sides can differ by a few kuruş.
    rounding = ledger.house_account("ROUNDING", overdraft=Overdraft.ANY)
    ledger.post(
        reference=f"viop-losses:{day}",
        kind="loss",
        at=at,
        takes_losses=True,
        legs=[
            *(Leg(account, LIRA, amount) for account, amount in results.items() if amount < 0),
            Leg(rounding.pk, LIRA, -sum(results.values(), ZERO)),
            Leg(_pool(), LIRA, total),
        ],
    )
    unpaid = _pay_profits(f"viop-profits:{day}", at, profits)
    return {"accounts": len(results), "profit_amount": total, "unpaid_amount": unpaid}


def pay_unpaid_profits(day: date, at: datetime) -> dict[str, Any]:
    """The morning's payment. If it runs late, it also follows each deposit that it missed."""
    unpaid = _pay_profits(f"viop-unpaid-profits:{day}", at, {})
    missed = Posting.objects.filter(
        entry__at__gt=at,
        entry__at__lt=rules_on(Market.VIOP, day).hour("hours.day_end"),
        account__in=viop_margin_accounts(),
        asset=LIRA,
        quantity__gt=0,
    )
    for moment in sorted(set(missed.values_list("entry__at", flat=True))) if unpaid else []:
        _pay_profits(_reference(), moment, {})
    return {"unpaid_amount": unpaid}


def pass_on_collected_cash() -> None:
    """After a deposit: pay waiting winners, unless a step that is yet to run will do so."""
    now = clock.now()
    rules = rules_on(Market.VIOP, day_of(now))
    begun = now >= rules.hour("hours.profit_distribution")
    if begun and not timetable.late(now, PNL_STEP, PROFITS_STEP).exists():
        # A deposit timed later may have got the accounts lock first, and paid some already.
        _pay_profits(_reference(), now, {}, as_things_stand=True)


def _reference() -> str:
    return f"viop-unpaid-profits:{uuid4().hex[:16]}"


def _pool() -> int:
    return ledger.house_account("VIOP-PNL").pk


def _mark_positions(day: date, at: datetime) -> dict[int, Decimal]:
    version = ClosedDay.objects.create(date=day, data_version=data_version(at)).data_version
    totals: dict[int, Decimal] = defaultdict(Decimal)
    rows, stale, expired = [], {}, {}
    for position, contract, quote, mark in queries.marked(
        queries.open_positions(day), lambda codes: marketdata.prices(codes, day, version)
    ):
        totals[position.account_id] += mark.result
        rows.append((day, *position, *mark, *(quote or (None, None))))
        if quote and quote.date < day:
            stale[contract.code] = {"code": contract.code, "date": quote.date}
        if position.quantity and contract.expiry <= day:
            expired[contract.code] = {"code": contract.code, "date": contract.expiry}
    columns = ["date", *OpenPosition._fields, *Mark._fields, "price", "price_date"]
    bulk.copy_into(ClosingPosition, columns, rows)
    raise_alerts("price.stale", day, stale)
    raise_alerts("contract.expired", day, expired)
    return {account: to_kurus(total) for account, total in totals.items()}


def _pay_profits(
    reference: str, at: datetime, new: Mapping[int, Decimal], *, as_things_stand: bool = False
) -> Decimal:
    """Pay new and waiting profits as far as losses were collected. Returns what still waits."""
    as_of = None if as_things_stand else at
    waiting = queries.unpaid_profits(as_of)
    owed = {a: waiting.get(a, ZERO) + new.get(a, ZERO) for a in waiting.keys() | new.keys()}
    if not owed:
        return ZERO
    cash = holdings(viop_margin_accounts(), asset=LIRA, at=as_of)
    paid = pay_profits(owed, {account: held[LIRA] for account, held in cash.items()})
    set_aside = {a: change for a in owed if (change := new.get(a, ZERO) - paid[a])}
    pockets = ledger.pockets(set_aside, queries.UNPAID_PROFIT)
    ledger.post(
        reference=reference,
        kind="profit",
        at=at,
        legs=[
            Leg(_pool(), LIRA, -sum(new.values(), ZERO)),
            *(Leg(account, LIRA, amount) for account, amount in paid.items()),
            *(Leg(pockets[account], LIRA, amount) for account, amount in set_aside.items()),
        ],
    )
    return sum(owed.values(), ZERO) - sum(paid.values(), ZERO)
