import pytest

from clearing_portal.alerts.models import Alert
from clearing_portal.outbox.models import OutgoingMessage
from members.restrictions.models import Restriction
from members.termination.models import Termination
from tests.market import MONDAY, TUESDAY
from tests.membership import membership, of, outbox, review

WHY = {"explanation": "As discussed."}
RESTRICT = WHY | {"measure": "restricted", "ground": "obligations"}
SUSPEND = RESTRICT | {"measure": "suspended"}
END = {"decision": "terminate", "board_decision": "12", "exchange_opinion": "No objection"}
TOLD_AT_ONCE = [(recipient, MONDAY) for recipient in ("exchange", "regulator", "authority")]


def latest(route):
    return f"terminations/{Termination.objects.latest('pk').pk}/{route}/"


def test_a_restriction_is_reported_and_its_trades_stand(market):
    market.do(of("A", "restrict"), RESTRICT)
    assert membership("A").status == "restricted"
    assert outbox("restriction.restricted") == TOLD_AT_ONCE
    market.trade("A-C1", 1)
    assert Alert.objects.get(name="restriction.traded").subject == "A"

    confirm = f"outbox/{OutgoingMessage.objects.first().pk}/confirm/"
    assert market.do(confirm, {"confirmation": "Letter 88"})["confirmed"]
    assert market.refusal(confirm, {"confirmation": "Again"})["code"] == "outbox.confirmed"
    market.do(of("A", "lift"), WHY)
    assert (membership("A").status, outbox("restriction.lifted")) == ("active", TOLD_AT_ONCE)
    assert market.refusal(of("A", "lift"), WHY)["code"] == "restriction.none"


def test_a_suspended_member_can_deposit_but_takes_nothing_out_by_itself(market):
    market.fund("A-P", 100)
    market.move("receive", "A-FREE", 100)
    market.do(of("A", "restrict"), SUSPEND)
    amount = {"asset": "TRY", "quantity": "10"}
    market.do("movements/enter/", amount | {"action": "deposit", "account": "A-P"}, member="A")
    for action, account in (("withdraw", "A-P"), ("pay_out", "A-FREE")):
        movement = amount | {"action": action, "account": account}
        assert market.refusal("movements/enter/", movement, member="A")["article"] == "Debt 13(4)"
        market.do("movements/on-instruction/", movement | {"instruction": "Letter 4"})
    assert (market.balance("A-P"), market.balance("A-FREE")) == (100, 90)


def test_six_months_count_from_the_first_measure(market):
    too_long = market.refusal(of("A", "restrict"), RESTRICT | {"remedy_by": "2027-03-29"})
    assert too_long["code"] == "restriction.period"
    market.do(of("A", "restrict"), RESTRICT | {"remedy_by": "2026-10-30"})
    market.jump_to("2026-11-02 10:00")
    market.do(of("A", "restrict"), SUSPEND)
    assert str(Restriction.objects.get(ended_at=None).remedy_by) == "2027-03-28"

    proposal = WHY | {"ground": "not_remedied"}
    market.jump_to("2027-03-28 23:59:59")
    assert market.refusal(of("A", "propose-termination"), proposal)["code"].endswith("ground")
    review(market, "2027-03-29")
    assert Alert.objects.filter(name="restriction.time_over").count() == 1
    assert membership("A").status == "suspended"
    market.do(of("A", "propose-termination"), proposal)
    market.do(latest("decide"), END)
    assert membership("A").status == "terminated"
    assert not Restriction.objects.filter(ended_at=None).exists()


def test_the_board_ends_a_membership_whose_obligations_then_stand(market):
    call = market.called()
    proposal = WHY | {"ground": "condition_lost"}
    assert market.refusal(of("A", "propose-termination"), proposal)["code"].endswith("ground")
    market.do(of("A", "facts"), {"rating": "E"})
    market.do(of("A", "propose-termination"), proposal)
    assert outbox("termination.opinion_wanted") == [("exchange", MONDAY)]
    assert market.refusal(latest("withdraw"), member="A")["code"] == "termination.status"
    without_opinion = END | {"exchange_opinion": ""}
    assert market.refusal(latest("decide"), without_opinion)["article"] == "VIOP 14(3)"
    market.do(latest("decide"), END)
    assert outbox("termination.terminated") == TOLD_AT_ONCE
    assert membership("A").cases.get().status == "terminated"

    market.run_to(f"{TUESDAY} 10:00")
    market.fund("A-C1", 9000)
    call.refresh_from_db()
    assert call.status == "met"


@pytest.fixture
def leaving(market):
    market.fund("A-C1", 100_000)
    market.trade("A-C1", 1)
    market.do(of("A", "leave"), WHY, member="A")
    assert str(Termination.objects.get().close_by) == "2026-10-28"
    return market


def test_a_leaver_has_thirty_days_to_close(leaving):
    assert "Open positions: 1" in leaving.refusal(latest("declare-closed"), member="A")["message"]
    assert leaving.refusal(latest("decide"), END)["code"] == "termination.status"
    leaving.trade("A-C1", -1, price=9000)
    assert "next day end" in leaving.refusal(latest("declare-closed"), member="A")["message"]
    leaving.day_end(price=9000)

    assert review(leaving, "2026-10-28")["lapsed"] == 0
    leaving.jump_to("2026-10-28 23:59:59")
    leaving.do(latest("declare-closed"), member="A")
    leaving.jump_to("2026-11-03 10:00")
    leaving.do(latest("decide"), END)
    assert (membership("A").status, str(membership("A").ended_on)) == ("terminated", "2026-11-03")


@pytest.mark.parametrize("reviewed", [True, False])
def test_after_thirty_days_it_must_close_before_it_asks_again(leaving, reviewed):
    leaving.jump_to("2026-10-29 00:00")
    if reviewed:
        assert review(leaving, "2026-10-30")["lapsed"] == 1
    assert leaving.refusal(latest("declare-closed"), member="A")["code"] == "termination.closed"
    assert leaving.refusal(of("A", "leave"), WHY, member="A")["code"] == "membership.open_items"


def test_a_leaver_that_trades_again_is_not_let_go(market):
    market.do(of("A", "leave"), WHY, member="A")
    assert Termination.objects.get().status == "before_board"
    market.trade("A-C1", 1)
    assert market.refusal(latest("decide"), END)["code"] == "membership.open_items"
    market.do(latest("withdraw"), member="A")
    assert (Termination.objects.get().status, membership("A").status) == ("withdrawn", "active")


def test_a_member_acts_only_on_its_own_membership(market):
    for route in (of("A", "leave"), of("A", "collateral/restore"), "members/A/apply/"):
        assert market.post(route, WHY, member="B").status_code == 404


def test_a_suspended_member_moves_no_collateral_between_its_accounts(market):
    market.fund("A-P", 100)
    market.do(of("A", "restrict"), SUSPEND)
    move = {"source": "A-P", "account": "A-C1", "asset": "TRY", "quantity": "10"}
    assert market.refusal("movements/move/", move, member="A")["article"] == "Debt 13(4)"


def test_operators_return_a_former_members_fund_contribution_once_nothing_is_open(market):
    market.fund("A-FUND-VIOP", 500)
    market.fund("A-C1", 100_000)
    market.trade("A-C1", 1)
    market.do(of("A", "propose-termination"), WHY | {"ground": "risk_to_system"})
    market.do(latest("decide"), END)
    out = {"action": "withdraw", "account": "A-FUND-VIOP", "asset": "TRY", "quantity": "500"}
    instructed = "movements/on-instruction/", out | {"instruction": "Letter 9"}
    assert "Open positions" in market.refusal(*instructed)["message"]
    market.trade("A-C1", -1)
    market.run_to(f"{TUESDAY} 09:00")
    assert market.refusal("movements/enter/", out, member="A")["code"] == "movement.fund_closed"
    market.do(*instructed)
    assert market.balance("A-FREE") == 500
