"""One IDX future at 10,000 needs 10,000 TRY, and a point of its price is 10 TRY."""

from decimal import Decimal

import pytest
from django.db import InternalError
from django.test import Client

from clearing_portal.clock import queries as clock
from clearing_portal.obligations.models import Obligation
from clearing_portal.refusals import Refusal
from clearing_portal.snapshots import one_snapshot
from collateral.pre_trade.queries import Order, check_order
from collateral.risk_limits.models import OrderBlock
from members.accounts.models import Account
from members.institutions.models import Member, Membership
from tests import accounts, amendments
from tests.market import MONDAY, TUESDAY, at
from tests.questions import JSON, list_the_option, only_reading, open_in_debt

ROUTE = "/api/v1/orders/check/"


def ask(market, quantity, account="A-C1", instrument="IDX-DEC", member=None, **more):
    client = (
        market.client(f"viewer{member}", "member_viewer", member=member)
        if member
        else market.client("exchange", "exchange")
    )
    side = "buy" if quantity > 0 else "sell"
    order = {"account": account, "instrument": instrument, "side": side, "quantity": abs(quantity)}
    answer = client.post(ROUTE, order | more, **JSON)
    assert answer.status_code == 200, answer.text
    return answer.json()


def reason(*args, **more):
    answer = ask(*args, **more)
    return answer["allowed"], answer["reason"]


def block(account=None, market="viop", **more):
    details = {"cause": "risk_limit", "all_orders": False, "article": "VIOP 32(7)"} | more
    return OrderBlock.objects.create(
        member=Member.objects.get(code="A"),
        market=market,
        account=account and Account.objects.get(code=account),
        imposed_at=clock.now(),
        **details,
    )


def call_intraday(account, market="viop"):
    return Obligation.objects.create(
        account_id=Account.objects.get(code=account).pk,
        market=market,
        kind="intraday",
        asset_id="TRY",
        amount=500,
        outstanding=500,
        business_date=clock.today(),
        issued_at=clock.now(),
        due_at=at(f"{MONDAY} 11:00"),
    )


@pytest.fixture
def long_four(market):
    market.fund("A-C1", 100_000)
    market.trade("A-C1", 4)
    return market


def test_an_order_may_go_up_to_the_maintenance_level_and_no_further(long_four):
    assert reason(long_four, 6) == (True, "covered")
    assert ask(long_four, 7) == {
        "allowed": False,
        "reason": "would_exceed_maintenance",
        "message": "The order would take the risk to 110,000.00 TRY, "
        "above the maintenance level of 100,000.00 TRY.",
        "article": "VIOP 31(2), 39(1)",
        "at": "2026-09-28T09:00:00+03:00",
        "figures": {
            "lands_in": "A-C1",
            "position": "4",
            "position_after": "11",
            "price": "10000.00",
            "required": "40000.00",
            "required_after": "110000.00",
            "risk": "40000.00",
            "risk_after": "110000.00",
            "collateral": "100000.00",
            "maintenance_ratio": "0",
            "maintenance_level": "100000.00",
            "deficit": "0.00",
        },
    }


def test_the_level_follows_the_markets_ratio_or_the_members_higher_one(long_four):
    amendments.issue(long_four, ("viop:intraday.maintenance_ratio", TUESDAY, "0.1"))
    long_four.run_to(f"{TUESDAY} 09:30")
    assert [ask(long_four, n)["allowed"] for n in (7, 8)] == [True, False]
    Membership.objects.filter(member__code="A").update(maintenance_ratio="0.3")
    assert [ask(long_four, n)["allowed"] for n in (9, 10)] == [True, False]


def test_a_loss_counts_and_so_does_a_bad_price_but_not_a_good_one(long_four):
    long_four.quote(9000)  # 9,000 a contract, and a loss of 40,000
    assert ask(long_four, 2)["figures"]["risk_after"] == "94000.00"
    assert reason(long_four, 3) == (False, "would_exceed_maintenance")
    assert ask(long_four, 2, price="9400")["figures"]["risk_after"] == "102000.00"
    assert ask(long_four, 3, price="1")["figures"]["risk_after"] == "103000.00"


def test_above_the_level_only_a_reducing_order_passes(long_four):
    long_four.quote(8000)  # 32,000 required + 80,000 lost
    assert reason(long_four, 1) == (False, "above_maintenance")
    assert reason(long_four, -4) == (True, "reduces_position")
    assert reason(long_four, -5) == (False, "above_maintenance")
    # A hedge in another month would lower the risk, but it opens a position.
    assert reason(long_four, -3, instrument="IDX-FEB") == (False, "above_maintenance")


def test_options_count_with_their_premiums(market):
    list_the_option(market)
    market.fund("A-C1", 10_000)
    # Sold: 5,000 of risk + 2,000 of value − 2,000 of premium. Bought: 1,500 − 2,000 + 2,000.
    assert [ask(market, n, instrument="IDX-CALL")["allowed"] for n in (-2, -3)] == [True, False]
    assert ask(market, 1, instrument="IDX-CALL")["figures"]["required_after"] == "1500.00"


def test_a_day_end_call_is_no_bar_by_itself(market):
    call = market.called()
    market.run_to(f"{TUESDAY} 09:30")
    assert reason(market, 1) == (False, "above_maintenance")
    market.quote(10_300)  # 11 × 10,300 less a profit of 40,000, against 90,000
    call.refresh_from_db()
    assert call.outstanding == 9000 and reason(market, 1) == (True, "covered")


def test_an_intraday_call_bars_increases_until_it_is_met(long_four):
    call = call_intraday("A-C1")
    answer = ask(long_four, 1)
    assert (answer["reason"], answer["article"]) == ("intraday_call", "VIOP 40(1)")
    assert "500.00 TRY" in answer["message"]
    assert reason(long_four, -1) == (True, "reduces_position")
    call.outstanding, call.settled_at = 0, clock.now()
    call.save()
    assert reason(long_four, 1) == (True, "covered")


@pytest.mark.parametrize(
    ("status", "code", "may_reduce"),
    [
        ("restricted", "member_restricted", True),
        ("terminated", "member_terminated", True),
        ("suspended", "member_suspended", False),
        ("admitted", "member_not_active", False),
        ("lapsed", "member_not_active", False),
    ],
)
def test_a_memberships_status(long_four, status, code, may_reduce):
    accounts.set_status("A", status)
    assert reason(long_four, 1) == reason(long_four, -5) == (False, code)
    assert ask(long_four, -4)["allowed"] is may_reduce


def test_blocks(long_four):
    block(market="debt", all_orders=True)
    block("A-C2", all_orders=True)
    block(lifted_at=clock.now())
    assert reason(long_four, 1) == (True, "covered")

    block()
    answer = ask(long_four, 1)
    assert (answer["reason"], answer["article"]) == ("increases_blocked", "VIOP 32(7)")
    assert reason(long_four, -1) == (True, "reduces_position")
    block("A-C1", all_orders=True, cause="unpaid_call")
    assert reason(long_four, 1) == reason(long_four, -1) == (False, "all_orders_blocked")


def test_what_is_unknown_expired_or_cannot_trade(market):
    market.load(
        "code,group,kind,expiry,strike,multiplier,settlement",
        f"IDX-SEP,IDX,future,{MONDAY},,10,cash",
    )
    market.price(10_000, "IDX-SEP")
    market.fund("A-C1", 10_000)
    assert reason(market, 1, "NOBODY") == (False, "unknown_account")
    assert reason(market, 1, "A-FREE") == (False, "account_cannot_trade")
    assert reason(market, 1, instrument="NOTHING") == (False, "unknown_instrument")
    assert reason(market, 1, instrument="IDX-SEP") == (True, "covered")
    market.day_end()
    assert reason(market, 1, instrument="IDX-SEP") == (False, "expired")


def test_an_account_that_cannot_be_margined_may_only_reduce(long_four):
    answer = ask(long_four, 1, instrument="IDX-CALL")
    assert answer["reason"] == "cannot_be_margined" and "IDX-CALL" in answer["message"]
    assert answer["figures"]["required_after"] is None
    long_four.trade("A-C1", 2, 200, "IDX-CALL")
    assert reason(long_four, 1) == (False, "cannot_be_margined")
    assert reason(long_four, -1, instrument="IDX-CALL") == (True, "reduces_position")


def test_the_central_bank_needs_no_collateral(market):
    market.load("code,name,kind,market,membership", "M,Örnek M,central_bank,viop,direct")
    market.load("code,member,market,type", "M-P,M,viop,portfolio")
    market.trade("M-P", 5)
    market.quote(9000)
    assert reason(market, 1000, "M-P") == (True, "central_bank")


def test_a_debt_account(market, monkeypatch):
    open_in_debt(market)
    rows = ("BOND,gdds,TRY,2027-06-30", f"OLD,gdds,TRY,{MONDAY}")
    market.load("code,class,currency,maturity", *rows)
    market.fund("A-D", 1000)
    call_intraday("A-D", "debt")
    assert reason(market, 1, "A-D", "BOND") == (True, "covered")
    assert reason(market, 1, "A-D", "OLD") == (False, "expired")
    assert reason(market, 1, "A-D", "IDX-DEC") == (False, "unknown_instrument")
    assert reason(market, 1, "A-FUND-DEBT", "BOND") == (False, "account_cannot_trade")

    owing = {Account.objects.get(code="A-D").pk: Decimal(1200)}
    monkeypatch.setattr("collateral.margin.exposures.set_requirements", lambda *_: owing)
    answer = ask(market, 1, "A-D", "BOND")
    assert (answer["reason"], answer["figures"]["deficit"]) == ("collateral_deficit", "200.00")
    block(market="debt", all_orders=True, article="Debt 42(5)")
    assert reason(market, -1, "A-D", "BOND") == (False, "all_orders_blocked")
    accounts.set_status("A", "suspended")
    assert reason(market, -1, "A-D", "BOND") == (False, "member_suspended")


def test_an_order_is_judged_where_it_lands_and_tells_nothing_of_another_member(market):
    accounts.populate_accounts(market)  # A-C9 traded into A-C8, which was then ported to G-C1
    market.run_to(f"{TUESDAY} 09:30")
    link = accounts.last_link()
    link.custody_account, link.status = Account.objects.get(code="G-C1"), "active"
    link.ended_at = None
    link.save()

    figures = ask(market, 4, "A-C9")["figures"]
    assert (figures["lands_in"], figures["risk_after"]) == ("G-C1", "50000.00")
    assert reason(market, 4, "A-C9", member="A") == (True, "custody_accepts")
    hidden = ask(market, 5, "A-C9", member="A")
    assert hidden["reason"] == "custody_refuses" and not any(hidden["figures"].values())
    accounts.set_status("G", "suspended")
    assert reason(market, -1, "A-C9") == (False, "member_suspended")
    assert reason(market, -1, "A-C9", member="A") == (False, "custody_refuses")
    link.status, link.ended_at = "ended", clock.now()
    link.save()
    assert "not linked" in ask(market, 1, "A-C9")["message"]


def test_a_member_asks_only_of_its_own_accounts(long_four):
    assert reason(long_four, 1, member="A") == (True, "covered")
    assert ask(long_four, 1, member="B")["message"] == "There is no account A-C1."
    page = "/orders/check/?account=A-C1&instrument=IDX-DEC&side=buy&quantity=7"
    assert "110,000.00 TRY" in long_four.client("viewerA").get(page).text
    assert "110,000.00 TRY" not in long_four.client("viewerB").get(page).text
    for name in ("viewerB", "exchange"):
        client = long_four.client(name, "exchange")
        assert "A-C1" not in client.get("/orders/check/").text


@pytest.mark.parametrize(
    "wrong",
    [{"quantity": 0}, {"quantity": 1.5}, {"side": "hold"}, {"price": 9.5}, {"colour": "red"}],
)
def test_a_malformed_order_names_its_field(market, wrong):
    order = {"account": "A-C1", "instrument": "IDX-DEC", "side": "buy", "quantity": 1}
    answer = market.client("exchange", "exchange").post(ROUTE, order | wrong, **JSON)
    assert answer.status_code == 400 and answer.json()["error"]["fields"].keys() == wrong.keys()


def test_the_exchange_has_its_own_keys_and_no_other_role(long_four):
    long_four.do("api-keys/create/", {"name": "An operator's", "days": 1})
    session = long_four.client("exchange", "exchange")
    key = session.post("/api/v1/api-keys/create/", {"name": "Engine", "days": 1}, **JSON).json()
    program = Client(headers={"Authorization": f"Bearer {key['secret']}"})
    order = {"account": "A-C1", "instrument": "IDX-DEC", "side": "buy", "quantity": 1}
    assert program.post(ROUTE, order, **JSON).json()["allowed"]
    index = program.get("/api/v1/").json()
    assert (index["listings"], index["questions"]) == (["/api/v1/api-keys/"], [ROUTE])
    assert [row["name"] for row in program.get("/api/v1/api-keys/").json()["results"]] == ["Engine"]
    with pytest.raises(Refusal, match="no other role"):
        long_four.user("both", "exchange", "auditor")
    with pytest.raises(Refusal, match="members' roles"):
        long_four.user("theirs", "exchange", member="A")


def test_it_only_reads_and_its_queries_do_not_grow_with_the_account(long_four):
    def count():
        with only_reading() as queries:
            assert check_order(Order("A-C1", "IDX-DEC", 1)).verdict.allowed
        return len(queries)

    few = count()
    codes = [f"IDX-{number}" for number in range(20)]
    header = "code,group,kind,expiry,strike,multiplier,settlement"
    long_four.load(header, *(f"{code},IDX,future,2027-03-31,,10,cash" for code in codes))
    long_four.load("date,code,price", *(f"{MONDAY},{code},100" for code in codes))
    long_four.fund("A-C1", 100, "USD")
    for code in codes:
        long_four.trade("A-C1", 1, 100, code)
    assert count() == few <= 32


def test_the_database_refuses_a_write_inside_a_snapshot(transactional_db):
    with pytest.raises(InternalError, match="read-only"), one_snapshot():
        Member.objects.create(code="X", name="Örnek X", kind="bank")
