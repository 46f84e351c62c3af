"""The demo's risk limits, intraday prices and an intraday call."""

import random
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from clearing_portal.marketdata import queries as marketdata
from clearing_portal.marketdata.models import Contract
from clearing_portal.markets import Market
from clearing_portal.outbox import operations as outbox
from clearing_portal.outbox.models import OutgoingMessage
from collateral.intraday import calls
from collateral.risk_limits.approvals import LIMIT
from members.accounts.models import Account
from members.institutions.models import Membership
from simulator.demo import behaviour, cast
from simulator.demo.files import send
from simulator.demo.requests import as_user, by_operators

LIMITS = {"ALFA": 12_000_000, "BETA": 20_000_000, "GAMA": 3_000_000, "DELTA": 90_000_000}


def set_limits() -> None:
    for code, limit in LIMITS.items():
        by_operators(
            LIMIT,
            membership=Membership.objects.get(member__code=code, market=Market.VIOP),
            risk_limit=str(limit),
            maintenance_percent="10",
        )


def publish_quotes(day: date, at: datetime) -> dict[str, Any]:
    """Each group's futures move together, by a part of the group's daily volatility."""
    chance = random.Random(f"quotes {day}")
    moves = {group: chance.gauss(0, cast.PRICES[group][1] / 2) for group in cast.GROUPS}
    futures = Contract.objects.filter(group__in=moves, kind="future", expiry__gt=day)
    groups = dict(futures.values_list("code", "group"))
    rows = [
        (at, code, round(price.value * Decimal(1 + moves[groups[code]]), 2))
        for code, price in sorted(marketdata.prices(groups, day).items())
    ]
    return {"prices": send("intraday_prices", rows)}


def call_intraday(at: datetime) -> None:
    """An account overtrades and is called. It pays with the others, before its two hours end."""
    near = Contract.objects.filter(kind="future", group="XU030").earliest("expiry")
    behaviour.deal([("BETA-C3", near.code, 60)], at)
    account = Account.objects.get(code="BETA-C3")
    calls.issue(actor=as_user("risk"), account=account, reason="Far above its collateral.")


def confirm_messages_before(day: date) -> None:
    for message in OutgoingMessage.objects.filter(confirmed_at=None, due_on__lt=day):
        outbox.confirm(actor=as_user("operator"), message_id=message.pk, confirmation="By letter")
