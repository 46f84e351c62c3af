"""Debt Securities and fund calls (Debt 48, 49, 60(5); VIOP 55)."""

from decimal import Decimal

import pytest

from clearing_portal.notices.models import Notice
from clearing_portal.timetable import operations as timetable
from collateral.intraday import calls
from collateral.margin import exposures
from collateral.risk_limits.models import OrderBlock
from defaults.cases.models import Default
from members.accounts.models import Account
from tests.amendments import change_day, issue
from tests.market import MONDAY, TUESDAY, WEDNESDAY, at
from tests.membership import admit


@pytest.fixture
def required(monkeypatch):
    """Stands in for the Debt market's margin method: account codes and their requirements."""
    amounts, real = {}, exposures.set_requirements

    def with_these(accounts, basis):
        found = accounts.filter(code__in=amounts)
        return real(accounts, basis) | {each.pk: Decimal(amounts[each.code]) for each in found}

    monkeypatch.setattr(exposures, "set_requirements", with_these)
    return amounts


@pytest.fixture
def debt(market, required):
    """D-P holds 10,000 TRY and 1,000 USD × 50 × 90%, and needs 100,000: 45,000 short."""
    market.load("code,name,kind,market,membership", "D,Örnek D,bank,debt,direct")
    market.load("code,member,market,type", "D-P,D,debt,portfolio")
    market.fund("D-P", 10_000)
    market.fund("D-P", 1000, "USD")
    required["D-P"] = 100_000
    return market


@pytest.fixture
def called(debt):
    """An intraday call for the 45,000, due at 12:20. A lira on the dollar adds 900."""
    debt.run_to(f"{MONDAY} 10:20")
    calls.issue(actor=debt.actor("desk", "risk"), account=Account.objects.get(code="D-P"))
    return debt


def state(market, account="D-P", kind="margin"):
    call = market.call(account, kind)
    return call.status, call.outstanding


@pytest.mark.parametrize(("half_day", "hour"), [(False, 11), (True, 10)])
@pytest.mark.parametrize("on_time", [True, False])
def test_a_debt_call_is_due_in_the_morning(debt, half_day, hour, on_time):
    debt.day_end()
    if half_day:
        change_day(debt, "half_day", TUESDAY)
    assert debt.call("D-P").due_at == at(f"{TUESDAY} {hour}:00")
    debt.run_to(f"{TUESDAY} {hour - 1:02}:59:59" if on_time else f"{TUESDAY} {hour}:00")
    debt.fund("D-P", 1000, "USD")
    debt.run_to(f"{TUESDAY} 12:00")
    assert state(debt) == ("met" if on_time else "defaulted", 0)
    assert Default.objects.exclude(cured_at=None).count() == (not on_time)


def test_the_cut_off_follows_a_closure(debt):
    debt.day_end()
    change_day(debt, "closure", TUESDAY)
    debt.run_to(f"{WEDNESDAY} 10:59")
    assert state(debt) == ("open", 45_000)
    debt.run_to(f"{WEDNESDAY} 11:00")
    assert Default.objects.get().amount == 45_000


def test_the_rise_in_value_and_the_fall_in_the_requirement_add_up(debt, required):
    debt.day_end()
    debt.run_to(f"{TUESDAY} 08:30")
    debt.quote(60, "USD")  # 9,000 more
    required["D-P"] = 80_000
    debt.run_to(f"{TUESDAY} 09:00")
    debt.fund("D-P", "15999.99")
    assert state(debt) == ("open", Decimal("29000.01"))
    debt.fund("D-P", "0.01")
    assert state(debt) == ("met", 0)


def test_a_price_that_goes_back_never_changes_the_amount_shown(debt):
    debt.run_to(f"{TUESDAY} 08:30")
    debt.quote(80, "USD")
    debt.run_to(f"{TUESDAY} 09:30")
    debt.fund("D-P", 1000)
    shown = debt.call("D-P").outstanding
    debt.quote(50, "USD")
    debt.fund("D-P", shown)
    assert (shown, state(debt)) == (44_000, ("met", 0))


@pytest.mark.parametrize("rest", [(22_500, "TRY"), (625, "USD")])
def test_the_rest_meets_it_although_the_first_deposit_has_lost_value(debt, rest):
    debt.run_to(f"{TUESDAY} 08:30")
    debt.fund("D-P", 500, "USD")
    debt.quote(40, "USD")
    debt.run_to(f"{TUESDAY} 10:30")
    assert state(debt) == ("open", 22_500)
    debt.fund("D-P", *rest)  # 625 × 40 × 90%
    assert state(debt) == ("met", 0)


def test_one_run_without_a_deficit_ends_an_intraday_call(called):
    called.quote(100, "USD")
    called.run_to(f"{MONDAY} 11:05")
    called.quote(40, "USD")
    called.run_to(f"{MONDAY} 13:00")
    assert state(called, kind="intraday") == ("met", 0)
    assert Notice.objects.filter(subject="Intraday call on D-P has ended").count() == 1


@pytest.mark.parametrize(("rate", "owed"), [(100, 0), (80, 18_000), (40, 45_000)])
def test_the_final_check(called, rate, owed):
    called.run_to(f"{MONDAY} 12:19")
    called.quote(rate, "USD")
    called.run_to(f"{MONDAY} 12:20")
    assert state(called, kind="intraday") == ("defaulted" if owed else "met", owed)
    assert list(Default.objects.values_list("amount", flat=True)) == [owed] * bool(owed)


def test_after_an_outage_a_call_that_prices_met_in_time_is_met(called):
    called.quote(100, "USD")
    called.jump_to(f"{MONDAY} 11:30")
    called.quote(50, "USD")
    called.jump_to(f"{MONDAY} 12:40")
    called.fund("D-P", 45_000)
    timetable.run_due_steps()
    call = called.call("D-P", "intraday")
    assert (call.status, call.settled_at) == ("met", at(f"{MONDAY} 11:00"))
    assert sum(payment.amount for payment in call.payments.all()) == 45_000
    assert not Default.objects.exists()


@pytest.mark.parametrize(("deposit", "owed"), [(45_000, 0), (10_000, 8000)])
def test_a_late_final_check_opens_the_same_default(called, deposit, owed):
    """At 80 the dollars have won 27,000 of the 45,000."""
    called.run_to(f"{MONDAY} 12:19")
    called.quote(80, "USD")
    called.jump_to(f"{MONDAY} 12:40")
    called.fund("D-P", deposit)
    timetable.run_due_steps()
    call = called.call("D-P", "intraday")
    assert (Default.objects.get().amount, call.outstanding) == (18_000, owed)
    assert sum(payment.amount for payment in call.payments.all()) == 45_000 - owed
    assert Default.objects.get().cured_at == (None if owed else at(f"{MONDAY} 12:40"))


def test_a_day_end_before_viops_counts_its_own_prices(debt):
    issue(debt, ("debt:hours.day_end", TUESDAY, {"full_day": "19:15", "half_day": "14:00"}))
    debt.run_to(f"{TUESDAY} 18:15")
    debt.load("date,currency,buying,selling", f"{TUESDAY},USD,60,60.1")
    debt.quote(100, "USD")
    debt.run_to(f"{TUESDAY} 19:20")
    assert debt.call("D-P").business_date.isoformat() == MONDAY
    assert state(debt) == ("defaulted", 36_000)


def test_a_deposit_of_the_amount_meets_it_although_a_deficit_remains(debt, required):
    debt.day_end()
    debt.run_to(f"{TUESDAY} 08:30")
    debt.quote(10, "USD")
    required["D-P"] = 500_000
    debt.fund("D-P", "44999.99")
    assert state(debt) == ("open", Decimal("0.01"))
    debt.fund("D-P", "0.01")
    assert state(debt) == ("met", 0)


def test_a_run_without_a_deficit_cures_a_default(debt, required):
    debt.run_to(f"{TUESDAY} 11:30")
    required["D-P"] = 55_000
    debt.run_to(f"{TUESDAY} 12:00")
    assert Default.objects.get().cured_at == at(f"{TUESDAY} 12:00")


def test_a_late_day_end_counts_the_deposit_that_it_missed(debt):
    debt.jump_to(f"{TUESDAY} 10:00")
    debt.fund("D-P", 1000, "USD")
    debt.jump_to(f"{TUESDAY} 13:00")
    timetable.run_due_steps()
    call = debt.call("D-P")
    assert (call.amount, call.status, call.settled_at) == (45_000, "met", at(f"{TUESDAY} 10:00"))


def test_operators_block_a_called_debt_account_until_it_pays(debt):
    debt.day_end()
    debt.run_to(f"{TUESDAY} 08:30")
    debt.do(f"calls/{debt.call('D-P').pk}/block/")
    assert OrderBlock.objects.get(lifted_at=None).account == Account.objects.get(code="D-P")
    debt.fund("D-P", 45_000)
    assert OrderBlock.objects.get().lifted_at == at(f"{TUESDAY} 08:30")


def test_a_new_members_fund_contribution_is_valued_and_called(market):
    """Of 4,000,000, 30% must be TRY. With 2,500,000 in TRY, 1,500,000 of any kind is short."""
    application = admit(market)
    market.move("receive", "N-FREE", 2_500_000)
    market.do(f"applications/{application.pk}/pay/", member="N")
    issue(market, ("viop:fund.fixed_contribution", TUESDAY, "4000000"))
    market.run_to(f"{WEDNESDAY} 09:00")
    call = market.call("N-FUND-VIOP", "fund")
    assert (call.amount, call.due_at) == (1_500_000, at(f"{WEDNESDAY} 15:00"))
    assert (
        not market.client("a", "member_viewer", member="A").get("/api/v1/calls/").json()["results"]
    )
    assert "fixed contribution" in market.client("firstN").get(f"/calls/{call.pk}/").text

    market.fund("N-FUND-VIOP", 30_000, "USD")  # 1,350,000
    market.run_to(f"{WEDNESDAY} 15:00")
    assert state(market, "N-FUND-VIOP", "fund") == ("defaulted", 150_000)


def test_the_central_bank_gives_no_margin(market):
    market.load("code,name,kind,market,membership", "CB,Örnek CB,central_bank,viop,direct")
    market.load("code,member,market,type", "CB-P,CB,viop,portfolio")
    market.trade("CB-P", 10)
    market.run_to(f"{MONDAY} 20:00")
    assert (market.result("CB-P").required, market.result("CB-P").deficit) == (0, 0)
