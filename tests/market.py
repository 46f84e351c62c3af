"""A small market for tests, driven through the same doors as the product's users.

One long IDX future at 10,000 needs 10,000 × 10 × 10% = 10,000 TRY of margin,
and a move of one point in its price is 10 TRY.
"""

from datetime import datetime
from decimal import Decimal
from itertools import count

from django.contrib.auth.hashers import make_password
from django.test import Client

from clearing_portal.access.actors import COMMAND_LINE, Actor
from clearing_portal.calendar.business_days import ISTANBUL
from clearing_portal.clock import queries as clock
from clearing_portal.ledger.models import Balance
from clearing_portal.loading.operations import load_file
from clearing_portal.obligations.models import Obligation
from clearing_portal.timetable import operations as timetable
from clearing_portal.timetable.models import StepRun
from collateral.margin.queries import day_end_results
from members.institutions.models import Member
from members.users.models import User
from members.users.operations import add_user
from simulator.passing_time import run_until

PASSWORD = "a password for tests"
MONDAY, TUESDAY, WEDNESDAY, THURSDAY = "2026-09-28", "2026-09-29", "2026-09-30", "2026-10-01"


def at(text):
    return datetime.fromisoformat(text).replace(tzinfo=ISTANBUL)


class Market:
    def __init__(self, stack, start=f"{MONDAY} 09:00"):
        self._stack = stack
        self._ids = count(1)
        self.jump_to(start)
        timetable.plan()

    def open(self):
        self.load(
            "code,name,kind,market,membership,capital_group",
            "A,Örnek A,brokerage,viop,direct,GROUP-A",
            "B,Örnek B,bank,viop,direct,",
        )
        self.load(
            "code,member,market,type",
            "A-P,A,viop,portfolio",
            "A-C1,A,viop,client",
            "A-C2,A,viop,client",
            "B-P,B,viop,portfolio",
            "B-C1,B,viop,client",
        )
        self.load(
            "code,group,kind,expiry,strike,multiplier,settlement",
            "IDX-DEC,IDX,future,2026-12-31,,10,cash",
            "IDX-FEB,IDX,future,2027-02-26,,10,cash",
            "IDX-CALL,IDX,call,2026-12-31,11000,10,cash",
        )
        self.load("date,group,price_scan,calendar_charge", "2026-09-25,IDX,0.10,1500")
        self.load("date,code,price", "2026-09-25,IDX-DEC,10000", "2026-09-25,IDX-FEB,10000")
        self.load("date,currency,buying,selling", "2026-09-25,USD,50,50.1")
        self.fund("B-P", 100_000_000)
        return self

    def jump_to(self, moment):
        """Move the clock and run nothing, as when the worker is down."""
        self._stack.close()
        self._stack.enter_context(clock.held_at(at(moment)))

    def run_to(self, moment):
        run_until(at(moment))
        self.jump_to(moment)

    def skip_to(self, day):
        """Begin the timetable afresh on a distant day, without running the days between."""
        StepRun.objects.all().delete()
        self.jump_to(f"{day} 00:00")
        timetable.plan()

    def load(self, *lines, actor=COMMAND_LINE, **options):
        content = "\n".join(lines).encode()
        return load_file(actor=actor, name="test.csv", content=content, **options)

    def move(self, action, account, quantity, asset="TRY"):
        row = f"V{next(self._ids)},{clock.now()},{action},{account},{asset},{quantity}"
        self.load("id,at,action,account,asset,quantity", row)

    def fund(self, account, quantity, asset="TRY"):
        self.move("receive", f"{account.split('-')[0]}-FREE", quantity, asset)
        self.move("deposit", account, quantity, asset)

    def trade(self, account, quantity, price=10000, contract="IDX-DEC", against="B-P"):
        """The account buys, or sells if the quantity is negative."""
        sides = f"{account},{against}" if quantity > 0 else f"{against},{account}"
        row = f"T{next(self._ids)},{clock.now()},{contract},{sides},{abs(quantity)},{price}"
        self.load("id,at,instrument,buyer,seller,quantity,price", row)

    def price(self, price, code="IDX-DEC"):
        self.load("date,code,price", f"{clock.today()},{code},{price}")

    def day_end(self, price=None):
        if price:
            self.price(price)
        self.run_to(f"{clock.today()} 20:00")

    def called(self):
        """A-C1 ends Monday owing 9,000: 99,000 required, against 100,000 less a loss of 10,000."""
        self.fund("A-C1", 100_000)
        self.trade("A-C1", 10)
        self.day_end(price=9900)
        return self.call("A-C1")

    def call(self, account, kind="margin"):
        return Obligation.objects.filter(account__code=account, kind=kind).latest("pk")

    def result(self, account):
        return day_end_results().filter(account__code=account).latest("pk")

    def balance(self, account, asset="TRY"):
        found = Balance.objects.filter(account__code=account, asset=asset).first()
        return found.quantity if found else Decimal(0)

    def user(self, username, *roles, member=None):
        return User.objects.filter(username=username).first() or add_user(
            actor=COMMAND_LINE,
            username=username,
            password_hash=make_password(PASSWORD),
            email=f"{username}@test.example",
            member=Member.objects.get(code=member) if member else None,
            roles=roles,
        )

    def actor(self, username, *roles, member=None):
        return Actor.of(self.user(username, *roles, member=member))

    def client(self, username, *roles, member=None):
        client = Client()
        client.force_login(self.user(username, *roles, member=member))
        return client

    def post(self, route, data=None, *, member=None, approve=True):
        """Send an API request as an operator or a member's maker, and have a second approve it.

        Returns the last answer: the approval's, or the first that was not 202.
        """
        maker, approver = ("member_maker", "member_approver") if member else ("operations",) * 2
        first = self.client(f"first{member or ''}", maker, member=member)
        has_file = any(hasattr(value, "read") for value in (data or {}).values())
        as_json = {} if has_file else {"content_type": "application/json"}
        answer = first.post(f"/api/v1/{route}", data or {}, **as_json)
        if answer.status_code == 202 and approve:
            second = self.client(f"second{member or ''}", approver, member=member)
            return second.post(f"{answer.json()['url']}approve/")
        return answer

    def do(self, route, data=None, *, member=None):
        answer = self.post(route, data, member=member)
        assert answer.status_code in (200, 201), answer.content.decode()
        return answer.json()

    def refusal(self, route, data=None, *, member=None):
        """The error of a request that the rules refuse, with its `code` and `message`."""
        answer = self.post(route, data, member=member)
        assert answer.status_code == 422, answer.content.decode()
        return answer.json()["error"]

    def quote(self, price, code="IDX-DEC"):
        self.load("at,code,price", f"{clock.now()},{code},{price}")
