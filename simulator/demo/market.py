"""Builds the demo market and its history, through the system's own feeds and timetable."""

from collections.abc import Callable
from datetime import date, datetime, time, timedelta

from dateutil.relativedelta import relativedelta
from django.contrib.auth.hashers import make_password
from django.db import transaction

from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import MEMBERS
from clearing_portal.approvals import operations as approvals
from clearing_portal.calendar.business_days import DAY, moment
from clearing_portal.calendar.queries import previous_business_day
from clearing_portal.clock.models import DemoClock
from clearing_portal.clock.queries import held_at, system_time
from clearing_portal.marketdata.models import Contract
from clearing_portal.money import LIRA
from clearing_portal.notices import operations as notices
from clearing_portal.timetable import operations as timetable
from collateral.movements.approvals import MOVEMENT, payload_of
from members.institutions.models import Member
from members.users.models import User
from members.users.operations import add_user
from simulator.demo import behaviour, cast, membership, risk
from simulator.demo.accounts import open_and_port_accounts
from simulator.demo.files import SIMULATOR, send
from simulator.demo.letters import amend_the_rules
from simulator.demo.prices import publish_prices
from simulator.demo.requests import add_viewer
from simulator.passing_time import run_until

HISTORY_DAYS = 15
OPENING_TIME = time(10, 15)


@transaction.atomic
def build(today: date, say: Callable[[str], None], history_days: int = HISTORY_DAYS) -> None:
    """Leave the market on the morning of the latest business day, with calls to answer."""
    days = [previous_business_day(today + DAY)]
    for _ in range(history_days):
        days.insert(0, previous_business_day(days[0]))
    with held_at(moment(days[0], time(8))):
        _open_market(days[0])
        timetable.plan()
        amend_the_rules(days[0], days[-1])
        membership.open_membership(days[0])
        risk.set_limits()
    for number, day in enumerate(days[:-1], start=1):
        say(f"  clearing day {number} of {history_days}: {day}")
        at = moment(day, time(10, 30))
        run_until(at)
        with held_at(at):
            _answer_visitors_calls(at)
            if day in (days[history_days // 3], days[-2]):
                _overtrade(at)
            membership.bring_membership_collateral(at)
            risk.confirm_messages_before(day)
            if day == days[-2]:
                membership.recent_matters(day)
        if day == days[history_days // 2]:
            with held_at(later := at + timedelta(minutes=2)):
                risk.call_intraday(later)
        if day == days[-2]:
            with held_at(later := at + timedelta(minutes=5)):
                open_and_port_accounts(later)
        run_until(moment(day, time.max))
        with held_at(moment(day, time(19, 31))):
            notices.deliver()
    opening = moment(days[-1], OPENING_TIME)
    run_until(opening)
    DemoClock.objects.create(offset=opening - system_time(), paused_at=opening)


def _open_market(day: date) -> None:
    types = dict.fromkeys(cast.MEMBERS, "direct") | {cast.GENERAL_MEMBER: "general"}
    send("members", ((code, *about, "viop", types[code]) for code, about in cast.MEMBERS.items()))
    accounts = {**cast.ACCOUNTS, cast.MARKET_MAKER: ("DELTA", "portfolio")}
    send("accounts", ((code, member, "viop", kind) for code, (member, kind) in accounts.items()))
    send(
        "instruments",
        [
            ("ORNEK-GDDS-1", "gdds", LIRA, day + relativedelta(months=11)),
            ("ORNEK-GDDS-2", "gdds", LIRA, day + relativedelta(years=3)),
            ("ORNEK", "share_bist30", LIRA),
            ("GOLD", "gold", LIRA),
        ],
    )
    _list_contracts(day)
    eve = previous_business_day(day)
    send("risk_parameters", ((eve, group, *terms[1:]) for group, terms in cast.GROUPS.items()))
    send("spreads", [(eve, 1, "ORNEK", "7", "XU030", "1", "0.60")])
    publish_prices(eve, moment(eve, time(19)))
    _add_users()
    behaviour.fund(_opening_collateral(), moment(day, time(8)))


def _list_contracts(day: date) -> None:
    near, far = (previous_business_day(day + relativedelta(months=m, day=1)) for m in (7, 9))
    futures = [
        (f"F_{group}{expiry:%m%y}", group, "future", expiry, "", terms[0], "cash")
        for group, terms in cast.GROUPS.items()
        for expiry in (near, far)
    ]
    options = [
        (f"O_XU030E{near:%m%y}{kind[0].upper()}{strike}", "XU030", kind, near, strike, 10, "cash")
        for kind, strike in (("call", 16500), ("put", 14500))
    ]
    send("contracts", [*futures, *options])


def _opening_collateral() -> list[tuple[str, str | None, str, object]]:
    others = {
        "P": [("ORNEK-GDDS-1", 900_000), ("ORNEK-GDDS-2", 600_000)],
        "C1": [("USD", 3000), ("ORNEK-GDDS-1", 150_000)],
        "C2": [("GOLD", 100)],
        "C3": [("EUR", 1500), ("ORNEK", 400)],
    }
    deposits: list[tuple[str, str | None, str, object]] = [
        ("DELTA", cast.MARKET_MAKER, LIRA, 80_000_000),
        (cast.VISITORS_MEMBER, None, LIRA, 25_000_000),
        (cast.VISITORS_MEMBER, None, "USD", 40_000),
    ]
    for account, (member, kind) in cast.ACCOUNTS.items():
        deposits.append((member, account, LIRA, 1_500_000 if kind == "portfolio" else 150_000))
        deposits += [(member, account, *held) for held in others.get(account.split("-")[1], [])]
    return deposits


def _add_users() -> None:
    password_hash = make_password(cast.PASSWORD)
    for username, role in cast.USERS.items():
        member = Member.objects.get(code=cast.VISITORS_MEMBER) if role in MEMBERS else None
        add_user(
            actor=SIMULATOR,
            username=username,
            password_hash=password_hash,
            email=f"{username}@{member or 'clearing'}.example".lower(),
            member=member,
            roles=[role],
        )
    for code in sorted(cast.MEMBERS.keys() - {cast.VISITORS_MEMBER}):
        add_viewer(code)


def _overtrade(at: datetime) -> None:
    """Take on far more than the collateral covers, so that calls follow whatever prices do."""
    futures = Contract.objects.filter(kind="future").order_by("expiry")
    near, far = futures.filter(group="XU030").values_list("code", flat=True)
    share = futures.filter(group="ORNEK")[0].code
    call = Contract.objects.get(kind="call").code
    behaviour.deal(
        [
            ("ALFA-C1", near, 70),
            ("ALFA-C1", far, -12),
            ("ALFA-C1", share, -40),
            ("ALFA-C1", call, -6),
            ("ALFA-C4", far, -45),
            ("BETA-C4", near, 45),
            (cast.LATE_PAYER, near, 60),
        ],
        at,
    )


def _answer_visitors_calls(at: datetime) -> None:
    maker, approver = (Actor.of(User.objects.get(username=name)) for name in ("maker", "approver"))
    for (member, account), amount in behaviour.owed().items():
        if member == cast.VISITORS_MEMBER:
            reference = f"{account}-{at:%y%m%d}"
            payload = payload_of(
                reference=reference, action="deposit", account=account, asset=LIRA, quantity=amount
            )
            request = approvals.enter(
                actor=maker,
                kind=MOVEMENT,
                payload=payload,
                reference=reference,
                reason="Margin call",
            )
            approvals.approve(actor=approver, approval_id=request.pk)
