import pytest

from clearing_portal.alerts.models import Alert
from tests.amendments import change_day, issue
from tests.market import TUESDAY, WEDNESDAY, at
from tests.membership import of, review

ACCOUNT, KIND = "A-MEMBERSHIP-VIOP", "membership_collateral"


@pytest.fixture
def used(market):
    """Of A's 100,000, 30,000 is used on Wednesday. Three business days end on Monday 5 October."""
    issue(market, ("viop:membership.collateral", TUESDAY, "100000"))
    market.run_to(f"{TUESDAY} 10:00")
    market.move("receive", "A-FREE", 100_000)
    market.do(of("A", "collateral/restore"), {"amount": "100000"}, member="A")
    market.jump_to(f"{WEDNESDAY} 10:00")
    market.do(of("A", "collateral/use"), {"amount": "30000", "purpose": "Annual dues"})
    return market


def test_a_use_is_to_be_restored_in_three_business_days(used):
    assert (used.balance(ACCOUNT), used.balance("CCP:FEES")) == (70_000, 30_000)
    owed = used.call(ACCOUNT, KIND)
    assert (owed.amount, owed.due_at) == (30_000, at("2026-10-05 17:30"))
    assert "Membership collateral to restore" in used.client("firstA").get("/").text
    too_much = {"amount": "70000.01", "purpose": "More"}
    assert used.refusal(of("A", "collateral/use"), too_much)["code"] == "movement.not_held"


@pytest.mark.parametrize(("time", "status"), [("17:29:59", "met"), ("17:30:00", "defaulted")])
def test_restoration_at_the_deadline(used, time, status):
    used.move("receive", "A-FREE", 50_000)
    used.jump_to(f"2026-10-05 {time}")
    restore = of("A", "collateral/restore")
    assert "Only 30,000.00" in used.refusal(restore, {"amount": "30000.01"}, member="A")["message"]
    used.do(restore, {"amount": "30000"}, member="A")
    review(used, "2026-10-06")
    assert used.call(ACCOUNT, KIND).status == status
    assert (used.balance(ACCOUNT), used.balance("A-FREE")) == (100_000, 20_000)


def test_what_is_not_restored_is_taken_from_the_free_account(used):
    used.move("receive", "A-FREE", 18_000)
    assert review(used, "2026-10-05")["amount"] == 0
    assert review(used, "2026-10-06")["amount"] == 18_000
    assert "12,000.00 TRY short" in str(Alert.objects.get(subject=ACCOUNT))

    used.jump_to("2026-10-07 09:00")
    used.move("receive", "A-FREE", 20_000)
    assert review(used, "2026-10-07")["amount"] == 0  # run late, it was not yet there at 07:00
    assert review(used, "2026-10-08")["amount"] == 12_000
    assert (used.balance(ACCOUNT), used.balance("A-FREE")) == (100_000, 8_000)


def test_the_deadline_follows_a_closure(used):
    change_day(used, "closure", "2026-10-05")
    assert used.call(ACCOUNT, KIND).due_at == at("2026-10-06 17:30")


def test_it_is_returned_once_the_membership_has_ended_with_nothing_open(used):
    give_back = of("A", "collateral/return")
    assert used.refusal(give_back)["code"] == "membership_collateral.nothing"
    used.run_to(f"{WEDNESDAY} 11:00")
    used.trade("A-C1", 1)
    used.do(of("A", "propose-termination"), {"ground": "risk_to_system", "explanation": "-"})
    termination = used.client("first").get("/api/v1/terminations/").json()["results"][0]["url"]
    decision = {"decision": "terminate", "board_decision": "1", "exchange_opinion": "Agreed"}
    used.do(termination.removeprefix("/api/v1/") + "decide/", decision)
    assert used.call(ACCOUNT, KIND).outstanding == 0
    assert used.refusal(give_back)["article"] == "VIOP 43(3)"

    used.trade("A-C1", -1)
    used.day_end()
    used.do(give_back)
    assert (used.balance(ACCOUNT), used.balance("A-FREE")) == (0, 70_000)


def test_a_lower_amount_frees_the_rest(used):
    issue(used, ("viop:membership.collateral", "2026-10-01", "60000"))
    review(used, "2026-10-01")
    assert used.call(ACCOUNT, KIND).outstanding == 0
    used.do(of("A", "collateral/return"))
    assert (used.balance(ACCOUNT), used.balance("A-FREE")) == (60_000, 10_000)
