"""What the demo's members do by themselves: trade, and answer their calls."""

import random
from collections.abc import Iterable
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from clearing_portal.marketdata import queries as marketdata
from clearing_portal.marketdata.models import Contract
from clearing_portal.money import LIRA
from clearing_portal.obligations.queries import unsettled
from collateral.calls.queries import owed_by_account
from members.accounts.models import Account
from simulator.demo import cast
from simulator.demo.files import send

TRADES_A_DAY = 24


def trade(day: date, at: datetime) -> dict[str, Any]:
    chance = random.Random(f"trades {day}")
    live = Contract.objects.filter(group__in=cast.GROUPS, expiry__gt=day).order_by("code")
    codes = list(marketdata.prices([contract.code for contract in live], day))
    deals = [
        (
            chance.choice(list(cast.ACCOUNTS)),
            chance.choice(codes),
            chance.choice((-1, 1)) * chance.randint(1, 6),
        )
        for _ in range(TRADES_A_DAY if codes else 0)
    ]
    return {"trades": deal(deals, at)}


def deal(deals: Iterable[tuple[str, str, int]], at: datetime) -> int:
    """Each account buys, or with a negative size sells, from the market maker at the last price."""
    deals = list(deals)
    prices = marketdata.prices({code for _account, code, _size in deals}, at.date())
    return send(
        "trades",
        (
            (
                f"T{at:%y%m%d%H%M}-{number}",
                at,
                code,
                *((account, cast.MARKET_MAKER) if size > 0 else (cast.MARKET_MAKER, account)),
                abs(size),
                prices[code].value,
            )
            for number, (account, code, size) in enumerate(deals, start=1)
        ),
    )


def owed() -> dict[tuple[str, str], Decimal]:
    """By member and account, the deposit that meets every call."""
    amounts = owed_by_account(unsettled().filter(call__isnull=False))
    members = dict(Account.objects.filter(code__in=amounts).values_list("code", "member__code"))
    return {(members[account], account): amount for account, amount in amounts.items()}


def pay_calls(day: date, at: datetime, *, late: bool) -> dict[str, Any]:
    deposits = [
        (member, account, LIRA, amount)
        for (member, account), amount in owed().items()
        if member in cast.MEMBERS
        and member != cast.VISITORS_MEMBER
        and late == (account == cast.LATE_PAYER)
    ]
    fund(deposits, at)
    return {"deposits": len(deposits)}


def fund(deposits: Iterable[tuple[str, str | None, str, object]], at: datetime) -> None:
    """Bring assets into a member's free account and, where an account is named, deposit them."""
    rows = []
    for member, account, asset, quantity in deposits:
        rows.append(("receive", f"{member}-FREE", asset, quantity))
        if account:
            rows.append(("deposit", account, asset, quantity))
    send("movements", ((f"V{at:%y%m%d%H%M}-{n}", at, *row) for n, row in enumerate(rows, start=1)))
