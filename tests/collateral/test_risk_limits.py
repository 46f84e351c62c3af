"""Risk limits (Debt 42; VIOP 32). One IDX future needs 10,000."""

from datetime import date
from decimal import Decimal

import pytest

from clearing_portal.alerts.models import Alert
from clearing_portal.notices.models import Notice
from clearing_portal.obligations.models import Obligation
from clearing_portal.rulebook.queries import rulebook_on
from collateral.risk_limits.calculation import LimitUse, MarketUse, additional_margin
from collateral.risk_limits.models import LimitCheck, OrderBlock, Surcharge
from defaults.cases.models import Default
from members.institutions.models import Membership, MembershipStatus
from tests.market import MONDAY, THURSDAY, TUESDAY, WEDNESDAY, at
from tests.membership import of, outbox

MILLION = Decimal(1_000_000)


@pytest.mark.parametrize(
    ("day", "required", "additional"),
    [
        (MONDAY, "100", "0"),
        (MONDAY, "130", "22.5"),
        (MONDAY, "130.5", "23"),  # no gap between 130 and 131
        (MONDAY, "150", "42.5"),
        (MONDAY, "200", "142.5"),
        (MONDAY, "220", "202.5"),
        ("2022-11-29", "220", "82"),  # letter 1357: 30 × 0.2 + 20 × 0.3 + 70
    ],
)
def test_each_slice_takes_its_own_coefficient(db, day, required, additional):
    use = LimitUse(
        {
            "viop": MarketUse(Decimal(required) * MILLION - 1, 60 * MILLION),
            "debt": MarketUse(Decimal(1), 40 * MILLION),
        }
    )
    charged = additional_margin(use, rulebook_on(date.fromisoformat(day)))
    assert charged == Decimal(additional) * MILLION


def check(member="A"):
    return LimitCheck.objects.filter(member__code=member).latest("pk")


@pytest.fixture
def limited(market):
    market.do(of("A", "risk-limit"), {"risk_limit": "100000"})
    market.fund("A-P", 1_000_000)
    market.fund("A-C1", 1_000_000)
    return market


@pytest.fixture
def over(limited):
    """140,000 over two accounts: 30,000 × 0.75 + 10,000 = 32,500."""
    limited.trade("A-P", 6)
    limited.trade("A-C1", -8)
    return limited


def test_the_day_only_warns_and_the_day_end_calls(over):
    over.run_to(f"{MONDAY} 12:00")
    over.quote(10_001)
    over.run_to(f"{MONDAY} 18:30")
    assert Notice.objects.filter(subject="A is over its risk limit").count() == 1
    assert not Obligation.objects.exists()

    over.day_end()
    call = over.call("A-ADDITIONAL", "additional")
    assert (call.amount, call.due_at) == (32_500, at(f"{TUESDAY} 15:00"))
    assert (check("B").standing, check("B").additional) == ("no_limit", 0)
    assert "no risk limit" in over.client("first").get("/").text
    sections = over.client("a", "member_viewer", member="A").get(f"/api/v1/calls/{call.pk}/").json()
    [slices] = [s["tables"]["slices"] for s in sections["explanation"] if "slices" in s["tables"]]
    assert [row["charge"] for row in slices] == ["22500.00", "10000.00"]


def test_other_collateral_meets_the_call_and_the_30_percent_in_lira_is_called_next(over):
    over.run_to(f"{TUESDAY} 09:30")
    over.fund("A-ADDITIONAL", 2000, "USD")
    assert over.call("A-ADDITIONAL", "additional").status == "met"
    over.day_end()
    assert over.call("A-ADDITIONAL", "additional").amount == 9750

    over.run_to(f"{WEDNESDAY} 09:30")
    over.fund("A-ADDITIONAL", 2000, "USD")
    over.run_to(f"{WEDNESDAY} 15:00")
    assert Default.objects.get().amount == 9750
    over.fund("A-ADDITIONAL", 9750)
    over.day_end()
    assert Obligation.objects.count() == 2  # and it is no part of what is compared
    assert check().required == 140_000


def test_it_is_held_until_a_day_end_finds_the_overrun_closed(over):
    over.run_to(f"{TUESDAY} 09:30")
    over.fund("A-ADDITIONAL", 32_500)
    over.trade("A-P", -6)
    withdrawal = {"action": "withdraw", "account": "A-ADDITIONAL", "asset": "TRY"}
    refusal = over.refusal("movements/enter/", withdrawal | {"quantity": "0.01"}, member="A")
    assert refusal["code"] == "movement.deficit"
    over.run_to(f"{WEDNESDAY} 09:00")
    over.do("movements/enter/", withdrawal | {"quantity": "32500"}, member="A")


def test_a_default_on_it_ends_with_the_overrun(over):
    over.run_to(f"{TUESDAY} 16:00")
    over.trade("A-P", -6)
    over.day_end()
    assert Default.objects.get().cured_at == at(f"{TUESDAY} 19:30")


def test_it_can_be_raised_after_two_days_and_at_most_doubled(over):
    def route():
        return f"risk-limits/{check().pk}/raise/"

    over.run_to(f"{WEDNESDAY} 19:00")
    assert over.refusal(route(), {"percent": "50"})["code"] == "surcharge.early"
    over.run_to(f"{THURSDAY} 09:30")
    assert Alert.objects.filter(name="risk_limit.still_over").count() == 1
    assert check().additional == 32_500  # only proposed
    assert over.refusal(route(), {"percent": "100.01"})["code"] == "surcharge.share"
    over.do(route(), {"percent": "100"})
    over.day_end()
    assert over.result("A-ADDITIONAL").required == 65_000
    assert over.call("A-ADDITIONAL", "additional").amount == 32_500  # the rest is in default

    over.run_to("2026-10-02 09:30")
    over.trade("A-P", -6)
    over.day_end()
    assert Surcharge.objects.get().ended_at == at("2026-10-02 19:30")


def test_viop_blocks_above_the_line_and_unblocks_below_it(limited):
    def day(date, contracts):
        limited.run_to(f"{date} 09:30")
        limited.trade("A-P", contracts)
        limited.run_to(f"{date} 19:00")
        before = OrderBlock.objects.filter(lifted_at=None).exists()
        limited.day_end()
        return before, OrderBlock.objects.filter(lifted_at=None).exists()

    assert day(MONDAY, 20) == (False, False)
    assert day(TUESDAY, 1) == (False, True)
    assert outbox("order_block.increasing") == [("exchange", TUESDAY)]
    lift = f"order-blocks/{OrderBlock.objects.get().pk}/lift/"
    assert limited.refusal(lift)["code"] == "order_block.automatic"
    assert day(WEDNESDAY, -1) == (True, True)
    assert day(THURSDAY, -1) == (True, False)


def test_viops_double_test():
    def use(viop, debt):
        limit = Decimal(100)
        return LimitUse({"viop": MarketUse(viop, limit), "debt": MarketUse(debt, limit)})

    cases = [(201, 200), (200, 900), (300, 100)]
    assert [use(*case).is_above(Decimal(2), "viop") for case in cases] == [True, False, False]
    assert [use(*case).is_above(Decimal(2), "debt") for case in cases] == [True, True, False]


def test_the_debt_block_is_an_operators_decision_and_lifts_itself(limited):
    limited.load(
        "code,name,kind,market,membership,risk_limit", "A,Örnek A,brokerage,debt,direct,50000"
    )
    limited.trade("A-P", 30)
    limited.do("intraday/run/")
    assert limited.refusal(f"risk-limits/{check().pk}/block/")["article"] == "Debt 42(5)"
    limited.trade("A-P", 1)
    limited.run_to(f"{MONDAY} 10:00")
    assert Alert.objects.filter(name="risk_limit.may_block").count() == 1
    assert not OrderBlock.objects.exists()

    limited.do(f"risk-limits/{check().pk}/block/")
    assert OrderBlock.objects.get(market="debt").all_orders
    limited.trade("A-P", -2)
    limited.run_to(f"{MONDAY} 11:00")
    assert OrderBlock.objects.get().lifted_at == at(f"{MONDAY} 11:00")


def test_a_late_day_end_uses_the_limit_of_its_own_time(over):
    over.jump_to(f"{TUESDAY} 08:00")
    over.do(of("A", "risk-limit"), {"risk_limit": "900000"})
    assert "900,000.00 TRY" in Notice.objects.latest("pk").body
    over.run_to(f"{TUESDAY} 08:01")
    assert over.call("A-ADDITIONAL", "additional").amount == 32_500


def test_the_proposed_deposit_meets_the_call_with_the_least_lira(over):
    over.run_to(f"{TUESDAY} 09:30")
    over.move("receive", "A-FREE", 50_000)
    over.move("receive", "A-FREE", 5000, "USD")
    call = over.call("A-ADDITIONAL", "additional")
    over.do(f"calls/{call.pk}/proposal/enter/", member="A")
    call.refresh_from_db()
    assert (call.status, over.balance("A-ADDITIONAL")) == ("met", 9750)
    assert over.balance("A-ADDITIONAL", "USD") == Decimal("505.56")  # 22,750 / 45, rounded up


def test_an_account_that_cannot_be_margined_keeps_its_last_requirement(over):
    over.load(
        "code,group,kind,expiry,strike,multiplier,settlement", "NEW,NEW,future,2026-12-31,,10,cash"
    )
    over.run_to(f"{TUESDAY} 09:30")
    over.trade("A-C1", 1, contract="NEW")
    over.run_to(f"{TUESDAY} 10:00")
    assert (check().required, check().unmargined) == (140_000, 1)
    over.run_to(f"{THURSDAY} 08:00")
    assert over.result("A-C1").required is None
    assert (check().additional, check().day_ends_over) == (32_500, 3)
    assert Default.objects.get().cured_at is None


def test_the_limit_of_a_membership_that_has_ended_counts_no_more(over):
    over.load(
        "code,name,kind,market,membership,risk_limit", "A,Örnek A,brokerage,debt,direct,50000"
    )
    over.run_to(f"{TUESDAY} 09:30")
    assert (check().limit, check().additional) == (150_000, 0)
    debt = Membership.objects.get(member__code="A", market="debt")
    debt.status = MembershipStatus.TERMINATED
    debt.save()
    over.day_end()
    assert (check().limit, check().additional) == (100_000, 32_500)


def test_an_empty_account_is_not_reported_once_the_overrun_has_ended(over):
    over.run_to(f"{TUESDAY} 09:30")
    over.trade("A-P", -6)
    over.run_to(f"{WEDNESDAY} 20:00")
    assert str(over.result("A-ADDITIONAL").run.date) == MONDAY
