import pytest

from tests.accounts import PERSON, general_members, open_account, register_institution
from tests.market import MONDAY, TUESDAY

ROUTE = "movements/move/"


def move(source, target, quantity, asset="TRY"):
    return {"source": source, "account": target, "asset": asset, "quantity": str(quantity)}


def test_portfolio_collateral_meets_a_clients_call(market):
    market.fund("A-P", 50_000)
    market.called()
    market.run_to(f"{TUESDAY} 14:59:59")
    market.do(ROUTE, move("A-P", "A-C1", 9000), member="A")
    assert market.call("A-C1").status == "met"
    assert [market.balance(code) for code in ("A-P", "A-C1", "A-FREE")] == [41_000, 99_000, 0]


def test_the_source_keeps_what_its_own_positions_need(market):
    market.fund("A-P", 50_000)
    market.trade("A-P", 3)
    refusal = market.refusal(ROUTE, move("A-P", "A-C1", "20000.01"), member="A")
    assert (refusal["code"], market.balance("A-C1")) == ("movement.deficit", 0)
    market.do(ROUTE, move("A-P", "A-C1", 20_000), member="A")


@pytest.mark.parametrize(
    ("source", "target", "allowed"),
    [
        ("G-P", "G-TC", True),
        ("G-TP", "G-TC", True),
        ("G-TP", "G-P", False),
        ("G-TP", "G-O", False),
        ("G-TC", "G-TP", False),
        ("G-O", "G-P", False),
    ],
)
def test_segregation_decides(market, source, target, allowed):
    general_members(market, "G")
    register_institution(market, "G")
    open_account(market, "G-O", type="omnibus")
    open_account(market, "G-TP", institution="TI")
    open_account(market, "G-TC", institution="TI", type="client", investor=PERSON)
    market.fund(source, 10, "USD")
    answer = market.post(ROUTE, move(source, target, 10, "USD"), member="G")
    assert market.balance(target, "USD") == (10 if allowed else 0)
    assert allowed or answer.json()["error"]["code"] == "movement.segregation"


@pytest.mark.parametrize(
    ("time", "asset", "status"),
    [
        ("07:59:59", "TRY", 422),
        ("08:00:00", "TRY", 200),
        ("15:39:59", "TRY", 200),
        ("15:40:00", "TRY", 422),
        ("18:59:59", "USD", 200),
        ("19:00:00", "USD", 422),
    ],
)
def test_a_move_keeps_the_hours_of_a_withdrawal(market, time, asset, status):
    market.fund("A-P", 100, asset)
    market.day_end()
    market.run_to(f"{TUESDAY} {time}")
    assert market.post(ROUTE, move("A-P", "A-C1", 1, asset), member="A").status_code == status


def test_another_members_account_is_like_none(market):
    market.jump_to(f"{MONDAY} 10:00")
    theirs, none = (market.post(ROUTE, move(s, "A-P", 1), member="A") for s in ("B-P", "B-X"))
    assert (theirs.status_code, theirs.json()) == (400, none.json())
