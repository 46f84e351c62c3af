from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from decimal import Decimal
from threading import Barrier

import pytest
from django.db import connection

from clearing_portal.approvals import operations as approvals
from clearing_portal.clock.queries import held_at
from clearing_portal.loading.documents import FileRefused
from clearing_portal.refusals import Refusal
from collateral.movements.approvals import MOVEMENT, payload_of
from tests.market import MONDAY, TUESDAY, at


@contextmanager
def refused(words):
    with pytest.raises(FileRefused) as caught:
        yield
    assert words in caught.value.problems[0].cause


@pytest.mark.parametrize(
    ("action", "asset", "day", "last_second", "closed"),
    [
        ("deposit", "TRY", TUESDAY, "08:00:00", "07:59:59"),
        ("deposit", "TRY", TUESDAY, "18:59:59", "19:00:00"),
        ("withdraw", "TRY", TUESDAY, "15:39:59", "15:40:00"),
        ("withdraw", "USD", TUESDAY, "18:59:59", "19:00:00"),
        ("deposit", "USD", "2026-10-28", "12:44:59", "12:45:00"),
        ("withdraw", "TRY", "2026-10-28", "11:39:59", "11:40:00"),
        ("withdraw", "USD", "2026-10-28", "12:44:59", "12:45:00"),
    ],
)
def test_the_hours_of_viop_22(market, action, asset, day, last_second, closed):
    market.fund("A-C1", 10, asset)
    market.move("receive", "A-FREE", 10, asset)
    market.skip_to(day)
    market.jump_to(f"{day} {closed}")
    with refused("VIOP 22"):
        market.move(action, "A-C1", 1, asset)
    market.jump_to(f"{day} {last_second}")
    market.move(action, "A-C1", 1, asset)
    assert market.balance("A-C1", asset) == (11 if action == "deposit" else 9)


def test_nothing_moves_on_a_holiday(market):
    market.jump_to("2026-10-29 10:00")
    with refused("not a business day"):
        market.move("receive", "A-FREE", 1)


@pytest.mark.parametrize(
    ("action", "account", "quantity", "asset", "words"),
    [
        ("deposit", "A-C1", 1001, "TRY", "A-FREE holds 1,000.00 TRY"),
        ("pay_out", "A-FREE", 1001, "TRY", "A-FREE holds 1,000.00 TRY"),
        ("withdraw", "A-C1", 1, "TRY", "A-C1 holds 0.00 TRY"),
        ("deposit", "A-C1", "0.001", "TRY", "two decimals"),
        ("deposit", "A-C1", 1, "CHF", "VIOP 44(1)"),
        ("deposit", "A-C1", 1, "OUTSIDER", "VIOP 44(1)"),
        ("deposit", "A-C1", 1, "SISTER", "VIOP 44(9)"),
        ("deposit", "A-C1", 150, "GOLD", "VIOP 44(5)"),
        ("deposit", "A-FREE", 1, "TRY", "not a margin, additional margin or fund"),
        ("receive", "A-C1", 1, "TRY", "Only a free account"),
        ("cover", "A-C1", 1, "TRY", "no settlement debt"),
    ],
)
def test_refusals_name_their_cause(market, action, account, quantity, asset, words):
    market.load(
        "code,class,currency,capital_group",
        "OUTSIDER,share,TRY,",
        "SISTER,share_bist30,TRY,GROUP-A",
        "GOLD,gold,TRY,",
    )
    market.move("receive", "A-FREE", 1000, asset)
    with refused(words):
        market.move(action, account, quantity, asset)
    assert market.balance("A-FREE", asset) == 1000


def test_a_missing_price_never_refuses_a_deposit(market):
    market.load("code,class,currency", "GOLD,gold,TRY")
    market.fund("A-C1", 200, "GOLD")
    assert market.balance("A-C1", "GOLD") == 200


@pytest.mark.parametrize(
    ("trade_price", "most"),
    [(10000, 50_000), (10100, 40_000), (9900, 50_000)],  # a loss is deducted, a profit ignored
)
def test_only_the_surplus_can_be_withdrawn(market, trade_price, most):
    market.fund("A-C1", 150_000)
    market.trade("A-C1", 10, price=trade_price)
    with refused("0.01 TRY short of the 100,000.00 TRY required"):
        market.move("withdraw", "A-C1", f"{most}.01")
    market.move("withdraw", "A-C1", most)
    assert market.balance("A-FREE") == most


def test_a_withdrawal_must_leave_the_lira_share(market):
    market.fund("A-C1", 60_000)
    market.fund("A-C1", 10_000, "USD")
    market.trade("A-C1", 10)
    with refused("VIOP 45(1)"):
        market.move("withdraw", "A-C1", "10000.01")
    market.move("withdraw", "A-C1", 10_000)
    assert market.balance("A-C1") == 50_000


def test_a_premium_that_is_not_yet_booked_cannot_be_withdrawn(market):
    losses = ",".join(f"loss_{n}" for n in range(1, 17))
    market.load(f"date,code,delta,{losses}", f"{MONDAY},IDX-CALL,0.5" + ",800" * 16)
    market.price(100, "IDX-CALL")
    market.fund("A-C1", 1000)
    market.trade("A-C1", 1, price=100, contract="IDX-CALL")
    # Risk 800 − option value 1,000 + premium 1,000.
    with refused("of the 800.00 TRY required"):
        market.move("withdraw", "A-C1", 201)


def test_a_call_or_a_default_stops_withdrawals_until_it_is_paid(market):
    market.called()
    market.run_to(f"{TUESDAY} 10:00")
    market.fund("A-C1", 1_000_000, "USD")
    for time in ("10:00", "15:10"):
        market.run_to(f"{TUESDAY} {time}")
        with refused("unpaid call"):
            market.move("withdraw", "A-C1", 1, "USD")
    market.fund("A-C1", 9000)
    market.move("withdraw", "A-C1", 1, "USD")
    assert market.balance("A-FREE", "USD") == 1


def test_withdrawals_wait_for_a_day_end_that_is_late_and_deposits_do_not(market):
    market.jump_to(f"{TUESDAY} 09:00")
    market.fund("A-C1", 10)
    with refused("day end has not finished"):
        market.move("withdraw", "A-C1", 10)


def test_nothing_is_withdrawn_from_an_account_that_cannot_be_margined(market):
    market.fund("A-C1", 1_000_000)
    market.trade("A-C1", -1, price=100, contract="IDX-CALL")
    with refused("IDX-CALL has no price"):
        market.move("withdraw", "A-C1", 1)


@pytest.mark.django_db(transaction=True)
def test_two_racing_withdrawals_cannot_both_take_the_surplus(market):
    market.fund("A-C1", 150_000)
    market.trade("A-C1", 10)
    maker = market.actor("maker", "member_maker", member="A")
    approver = market.actor("approver", "member_approver", member="A")
    terms = {"action": "withdraw", "account": "A-C1", "asset": "TRY", "quantity": Decimal(50_000)}
    requests = [
        approvals.enter(
            actor=maker, kind=MOVEMENT, payload=payload_of(reference=name, **terms), reference=name
        )
        for name in ("one", "two")
    ]
    together = Barrier(2, timeout=20)

    def approve(request):
        try:
            with held_at(at(f"{MONDAY} 10:00")):
                together.wait()
                return approvals.approve(actor=approver, approval_id=request.pk).status
        except Refusal as refusal:
            return refusal.rule
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(approve, requests)) == ["approved", "movement.deficit"]
    assert market.balance("A-C1") == 100_000


def test_a_backdated_row_does_not_withdraw_after_hours(market):
    market.fund("A-C1", 10)
    market.jump_to(f"{MONDAY} 16:00")
    with refused("before 15:40"):
        market.load("id,at,action,account,asset,quantity", f"X,{MONDAY} 10:00,withdraw,A-C1,TRY,1")
