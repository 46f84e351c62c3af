from decimal import Decimal as D

import pytest
from django.db import transaction
from django.db.models import Sum
from hypothesis import given
from hypothesis import strategies as st

from clearing_portal.alerts.models import Alert
from clearing_portal.ledger.models import Entry, Posting
from clearing_portal.notices.models import Notice
from clearing_portal.obligations.models import Obligation, Payment
from clearing_portal.refusals import Refusal
from clearing_portal.timetable import operations as timetable
from clearing_portal.timetable.models import StepRun
from collateral.interest.calculation import Terms, interest_on
from collateral.interest.models import Accrual, InterestInstruction, InterestRate, InterestRun
from collateral.interest.operations import distribute
from defaults.cases.models import Default
from tests.accounts import PERSON, agree, name_investors
from tests.amendments import change_day, issue
from tests.cash_and_issuers import enter_rate, instruct, membership
from tests.collateral.holdings import admit
from tests.market import MONDAY, THURSDAY, TUESDAY, WEDNESDAY, at

FRIDAY = "2026-10-02"


def accrual(account, day=MONDAY):
    return Accrual.objects.get(account__code=account, run__date=day)


def join_debt(market, code="D", kind="bank"):
    market.load("code,name,kind,market,membership", f"{code},Örnek {code},{kind},debt,direct")
    market.load("code,member,market,type", f"{code}-P,{code},debt,portfolio")


def terms(rate="40", days=1, reserve="0", tax="0", commission="0"):
    shares = {"reserve": D(reserve), "tax": D(tax), "commission": D(commission)}
    return Terms(rate=D(rate), days=days, year_days=365, **shares)


def test_interest_is_worked_to_the_kurus():
    # 970,000 × 0.40 × 3 / 365 = 3,189.0411; 5% of 3,189.04 is 159.452, and 2% is 63.7808.
    worked = interest_on(D(1_000_000), terms("40", 3, "0.03", "0.05", "0.02"))
    assert worked == (D("3189.04"), D("159.45"), D("63.78"), D("2965.81"))


def test_half_a_kurus_rounds_up_and_the_net_is_never_negative():
    assert interest_on(D(5), terms("36.5")).gross == D("0.01")
    halves = interest_on(D(10), terms("36.5", tax="0.5", commission="0.5"))
    assert halves == (D("0.01"), D("0.01"), 0, 0)


@given(st.integers(1, 10**14), st.integers(0, 10**5), st.integers(1, 10), st.integers(0, 100))
def test_the_parts_are_whole_kurus_and_add_up(kurus, rate, days, tax):
    given = terms(D(rate) / 1000, days, "0.03", D(tax) / 100, D(100 - tax) / 100)
    gross, *parts = interest_on(D(kurus) / 100, given)
    assert sum(parts) == gross
    assert all(part >= 0 and part % D("0.01") == 0 for part in parts)


def test_with_no_rate_nothing_accrues_and_nothing_is_raised(market):
    market.fund("A-C1", 100_000)
    market.run_to(f"{WEDNESDAY} 09:00")
    assert market.balance("A-C1") == 100_000
    assert not InterestRun.objects.exists() and not Alert.objects.exists()


def test_the_balance_before_the_snapshot_is_credited_at_half_past_seven(market):
    enter_rate(market)
    market.fund("A-C1", 100_000)
    market.run_to(f"{MONDAY} 15:39:59")
    market.fund("A-C1", 30_000)
    market.move("withdraw", "A-C1", 10_000)
    market.run_to(f"{MONDAY} 15:40:00")
    market.fund("A-C1", 500_000)
    market.run_to(f"{TUESDAY} 07:29:59")
    assert market.balance("A-C1") == 620_000
    market.run_to(f"{TUESDAY} 07:30:00")
    assert market.balance("A-C1") == 620_120
    assert market.balance("A-FREE") == 10_000  # which is no collateral, and earns nothing

    distribute(at(TUESDAY).date(), at(f"{TUESDAY} 07:30"))
    assert market.balance("A-C1") == 620_120


def test_a_half_day_closes_earlier_and_a_holiday_earns(market):
    """28 October is a half day, and the 29th a holiday."""
    market.fund("A-C1", 100_000)
    StepRun.objects.all().delete()
    market.jump_to("2026-10-28 11:39:59")
    timetable.plan()
    enter_rate(market)
    market.fund("A-C1", 50_000)
    market.fund("A-C2", 50_000)
    instruct(market, "decline", "A-C2")
    market.jump_to("2026-10-28 11:40:00")
    market.fund("A-C1", 7000)
    instruct(market, "decline", "A-C1")
    market.run_to("2026-10-30 07:30")
    assert (market.balance("A-C1"), market.balance("A-C2")) == (157_300, 50_000)


def test_friday_earns_until_monday_or_past_a_closure(market):
    market.fund("A-C1", 100_000)
    market.run_to(f"{FRIDAY} 16:00")
    enter_rate(market)
    with transaction.atomic():
        market.run_to("2026-10-05 07:30")
        assert market.balance("A-C1") == 100_300
        transaction.set_rollback(True)
    market.jump_to(f"{FRIDAY} 17:00")
    change_day(market, "closure", "2026-10-05")
    market.run_to("2026-10-06 07:29")
    assert market.balance("A-C1") == 100_000
    market.run_to("2026-10-06 07:30")
    assert market.balance("A-C1") == 100_400


def test_the_floor_is_viops_and_spares_the_fund(market):
    join_debt(market)
    small = ["A-C2", "A-ADDITIONAL", "A-FUND-VIOP", "D-P", "D-FUND-DEBT", "D-ADDITIONAL"]
    for account in small:
        market.fund(account, "4999.99")
    market.fund("A-C1", 5000)
    market.fund("A-P", 1000, "USD")
    enter_rate(market)
    enter_rate(market, "73", venue="debt")
    market.run_to(f"{TUESDAY} 08:00")
    assert [accrual(account).net for account in ["A-C1", *small]] == [5, 0, 0, 5, 10, 10, 10]
    assert accrual("A-C2").outcome == "too_small"
    assert not Accrual.objects.filter(account__code="A-P").exists()
    page = market.client("a", "member_viewer", member="A").get(f"/interest/{accrual('A-C2').pk}/")
    assert "A balance under 5,000.00 TRY earns nothing" in page.text


def test_deductions_reach_the_ledger_and_are_explained(market):
    shares = {"standing_rate": "0.40", "reserve": "0.03", "tax": "0.05", "commission": "0.02"}
    issue(market, *((f"viop:interest.{key}", FRIDAY, value) for key, value in shares.items()))
    market.move("withdraw", "B-P", 100_000_000)
    market.fund("A-C1", 1_000_000)
    market.run_to("2026-10-05 08:00")

    postings = Entry.objects.get(kind="interest").postings.values_list("account__code", "quantity")
    assert dict(postings) == {
        "CCP:OUTSIDE": D("-3189.04"),
        "CCP:TAX": D("159.45"),
        "CCP:FEES": D("63.78"),
        "A-C1": D("2965.81"),
    }
    viewer = market.client("a", "member_viewer", member="A")
    [section] = viewer.get(f"/api/v1/interest/{accrual('A-C1', FRIDAY).pk}/").json()["explanation"]
    values = ["1000000.00", "-30000.00", "3189.04", "-159.45", "-63.78", "2965.81"]
    assert [line["value"] for line in section["lines"]] == values
    working = "970,000.00 TRY × 40% × 3 days ÷ 365, at the standing rate"
    assert section["lines"][2]["working"] == working


def test_the_central_bank_pays_no_commission(market):
    join_debt(market, "CB", "central_bank")
    join_debt(market)
    issue(market, ("debt:interest.commission", TUESDAY, "0.1"))
    market.fund("CB-P", 100_000)
    market.fund("D-P", 100_000)
    market.run_to(f"{TUESDAY} 16:00")
    enter_rate(market, venue="debt")
    market.run_to(f"{WEDNESDAY} 08:00")
    assert (market.balance("CB-P"), market.balance("D-P")) == (100_100, 100_090)


def test_deductions_cannot_exceed_the_interest(market):
    changes = ("viop:interest.tax", TUESDAY, "0.6"), ("viop:interest.commission", TUESDAY, "0.5")
    with pytest.raises(Refusal, match="cannot exceed the gross"):
        issue(market, *changes)


def test_a_days_own_rate_beats_the_standing_one_even_if_zero(market):
    issue(market, ("viop:interest.standing_rate", TUESDAY, "0.365"))
    market.fund("A-C1", 100_000)
    market.run_to(f"{TUESDAY} 16:00")
    enter_rate(market, "0")
    market.run_to(f"{WEDNESDAY} 08:00")
    assert market.balance("A-C1") == 100_000
    market.run_to(f"{FRIDAY} 08:00")
    assert market.balance("A-C1") == D("100200.10")  # Thursday's is on 100,100


def test_a_rate_needs_a_second_operator_and_is_corrected_until_paid(market):
    market.fund("A-C1", 100_000)
    details = {"market": "viop", "date": MONDAY, "rate": "365"}
    assert market.post("interest-rates/enter/", details, approve=False).status_code == 202
    uploader = market.actor("uploader", "operations")
    assert market.load("date,market,rate", f"{MONDAY},viop,365", actor=uploader).approval
    assert not InterestRate.objects.exists()

    enter_rate(market, "73")
    market.run_to(f"{TUESDAY} 07:29:59")
    enter_rate(market, "36.5", MONDAY)
    market.jump_to(f"{TUESDAY} 07:30")
    assert market.refusal("interest-rates/enter/", details)["code"] == "interest.overdue"
    market.run_to(f"{TUESDAY} 07:30")
    assert market.refusal("interest-rates/enter/", details)["code"] == "interest.paid"
    assert market.balance("A-C1") == 100_100


def test_a_forgotten_rate_is_paid_the_morning_after_it_is_entered(market):
    market.fund("A-C1", 100_000)
    market.run_to(f"{TUESDAY} 10:00")
    market.fund("A-C1", 100_000)
    enter_rate(market, day=MONDAY)
    enter_rate(market)
    market.run_to(f"{WEDNESDAY} 07:30")
    assert (accrual("A-C1").net, accrual("A-C1", TUESDAY).net) == (100, 200)
    assert market.balance("A-C1") == 200_300


@pytest.mark.parametrize(("time", "earned"), [("15:39:59", 0), ("15:40:00", 100)])
def test_an_opt_out_counts_for_the_day_only_before_its_deadline(market, time, earned):
    market.fund("A-C1", 100_000)
    enter_rate(market)
    market.run_to(f"{MONDAY} {time}")
    instruct(market, "decline")
    market.run_to(f"{TUESDAY} 09:00")
    enter_rate(market)
    market.run_to(f"{WEDNESDAY} 08:00")
    assert market.balance("A-C1") == 100_000 + earned
    assert accrual("A-C1", TUESDAY).outcome == "opted_out"
    assert accrual("B-P").net == 100_000
    assert "takes no interest on all its accounts" in Notice.objects.get(member__code="A").body


def test_the_latest_instruction_that_covers_an_account_holds(market):
    for account in ("A-C1", "A-C2"):
        market.fund(account, 100_000)
    instruct(market, "decline")
    instruct(market, "take", "A-C1")
    enter_rate(market)
    market.run_to(f"{TUESDAY} 09:00")
    assert (market.balance("A-C1"), market.balance("A-C2")) == (100_100, 100_000)
    instruct(market, "decline")
    enter_rate(market)
    market.run_to(f"{WEDNESDAY} 09:00")
    assert (market.balance("A-C1"), market.balance("A-C2")) == (100_100, 100_000)


def test_instructions_are_checked_and_operators_need_the_members_letter(market):
    route = f"memberships/{membership('A')}/interest/"
    for wish, account, code in [
        ("take", "", "interest.unchanged"),
        ("decline", "A-FREE", "interest.account"),
        ("decline", "B-P", "account.unknown"),
    ]:
        assert market.refusal(route, {"wish": wish, "account": account}, member="A")["code"] == code
    assert market.post(route, {"wish": "decline"}, member="B").status_code == 404
    assert market.post(route, {"wish": "decline"}).status_code == 400
    market.do(route, {"wish": "decline", "instruction": "Letter 7"})
    assert not InterestInstruction.objects.get().earns


@pytest.mark.parametrize(("time", "earner"), [("15:39:59", "B-C1"), ("15:40:00", "A-C1")])
def test_a_ported_accounts_interest_goes_by_the_snapshot(market, time, earner):
    name_investors(market, PERSON, "A-C1", "B-C1")
    market.fund("A-C1", 100_000)
    enter_rate(market)
    porting = agree(market, "A-C1", "B-C1")
    market.run_to(f"{MONDAY} {time}")
    market.do(f"portings/{porting.pk}/carry-out/")
    market.run_to(f"{TUESDAY} 08:00")
    balances = {"A-C1": 0, "B-C1": 100_000}
    balances[earner] += 100
    assert {account: market.balance(account) for account in balances} == balances


def test_a_closed_accounts_interest_goes_to_the_free_account(market):
    name_investors(market, PERSON, "A-C1", "B-C1")
    market.fund("A-C1", 100_000)
    enter_rate(market)
    porting = agree(market, "A-C1", "B-C1")
    market.run_to(f"{MONDAY} 16:00")
    market.do(f"portings/{porting.pk}/carry-out/")
    market.do("accounts/A-C1/close/", member="A")
    market.run_to(f"{TUESDAY} 08:00")
    assert (market.balance("A-C1"), market.balance("A-FREE")) == (0, 100)
    page = market.client("a", "member_viewer", member="A").get(f"/interest/{accrual('A-C1').pk}/")
    assert "A-C1 had closed" in page.text


def test_membership_collateral_earns_in_viop_and_lowers_what_is_to_be_restored(market):
    join_debt(market)
    issue(market, *((f"{m}:membership.collateral", TUESDAY, "100000") for m in ("viop", "debt")))
    market.run_to(f"{TUESDAY} 09:00")
    for member, venue in (("A", "viop"), ("D", "debt")):
        market.move("receive", f"{member}-FREE", 60_000)
        route = f"memberships/{membership(member, venue)}/collateral/restore/"
        market.do(route, {"amount": "60000"}, member=member)
        enter_rate(market, venue=venue)
    market.run_to(f"{WEDNESDAY} 08:00")
    assert market.balance("A-MEMBERSHIP-VIOP") == 60_060
    assert market.call("A-MEMBERSHIP-VIOP", "membership_collateral").outstanding == 39_940
    assert market.balance("D-MEMBERSHIP-DEBT") == 60_000


def overdraw(market, price):
    """A-C1 has 10,000 at the snapshot, which earns 10, and loses 100 for each point."""
    market.fund("A-C1", 10_000)
    market.trade("A-C1", 10)
    market.price(price)
    enter_rate(market)


def test_interest_fills_negative_cash_but_is_no_deposit_for_the_margin_call(market):
    overdraw(market, 9890)
    market.run_to(f"{TUESDAY} 08:15")
    assert market.balance("A-C1") == -990
    assert market.call("A-C1", "negative_cash").outstanding == 990
    assert market.call("A-C1").outstanding == 98_900 + 1000
    assert market.balance("B-P::UNPAID-PROFIT") == 990  # the winner has had the 10


def test_interest_can_meet_a_negative_cash_call(market):
    overdraw(market, "9899.95")
    market.run_to(f"{TUESDAY} 12:00")
    call = market.call("A-C1", "negative_cash")
    assert (call.amount, call.status, call.settled_at) == (5, "met", at(f"{TUESDAY} 07:30"))
    assert market.balance("A-C1") == 5


@pytest.mark.parametrize(
    ("deposits", "defaulted"),
    [
        ({"09:00": 990}, []),
        ({"09:00": 990, "11:30": 500}, []),
        ({"11:30": 1000}, [990]),
        ({"09:00": 400}, [590]),
    ],
)
def test_a_late_distribution_gives_the_books_of_a_punctual_one(market, deposits, defaulted):
    overdraw(market, 9890)

    def books(move_clock):
        with transaction.atomic():
            for time, amount in deposits.items():
                move_clock(f"{TUESDAY} {time}")
                if not InterestRate.objects.filter(date=TUESDAY):
                    enter_rate(market)
                market.fund("A-C1", amount)
            move_clock(f"{THURSDAY} 08:00")
            timetable.run_due_steps()
            assert not StepRun.objects.filter(state="failed").exists()
            found = [
                Obligation.objects.values_list(
                    "kind", "issued_at", "amount", "outstanding", "status", "settled_at"
                ),
                Payment.objects.values_list("obligation__kind", "at")
                .annotate(total=Sum("amount"))
                .exclude(total=0),
                Posting.objects.values_list("entry__at", "account__code", "quantity"),
                Default.objects.values_list("obligation__kind", "date", "amount", "cured_at"),
            ]
            found = [sorted(rows, key=repr) for rows in found]
            transaction.set_rollback(True)
        market.jump_to(f"{MONDAY} 09:00")
        return found

    punctual = books(market.run_to)
    assert [row[2] for row in punctual[3] if row[0] == "negative_cash"] == defaulted
    assert books(market.jump_to) == punctual


@pytest.mark.parametrize("late", [False, True])
def test_interest_counts_towards_a_call_that_any_collateral_meets(market, late):
    """The fixed contribution is 2,500,000, and the interest 1,000."""
    admit(market)
    market.fund("A-FUND-VIOP", 1_000_000)
    enter_rate(market)
    market.day_end()
    (market.jump_to if late else market.run_to)(f"{TUESDAY} 08:30")
    market.fund("A-FUND-VIOP", 500_000)
    market.run_to(f"{TUESDAY} 08:45")
    call = market.call("A-FUND-VIOP", "fund")
    assert (call.amount, call.outstanding) == (1_500_000, 999_000)
