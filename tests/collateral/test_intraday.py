"""Risk runs and intraday calls. Ten IDX futures need a tenth of their value, 100,000 at 10,000."""

from decimal import Decimal

import pytest

from clearing_portal.notices.models import Notice
from clearing_portal.obligations.models import Obligation
from clearing_portal.outbox.models import OutgoingMessage
from clearing_portal.timetable import operations as timetable
from clearing_portal.timetable.models import StepRun
from collateral.margin.models import MarginResult, MarginRun
from defaults.cases.models import Default
from tests.amendments import change_day, issue
from tests.market import MONDAY, TUESDAY, at
from tests.membership import of
from tests.questions import list_the_option


def latest(account="A-C1"):
    return MarginResult.objects.filter(account__code=account, run__kind="intraday").latest("pk")


def call_route(account="A-C1"):
    return f"intraday/{latest(account).pk}/call/"


def state(market, kind="intraday"):
    call = market.call("A-C1", kind)
    return call.status, call.outstanding


@pytest.fixture
def falling(market):
    """At 9,500 the account needs 95,000 and has lost 50,000, against 100,000: 45,000 short."""
    market.fund("A-C1", 100_000)
    market.trade("A-C1", 10)
    market.run_to(f"{MONDAY} 09:55")
    market.quote(9500)
    market.run_to(f"{MONDAY} 10:20")
    return market


@pytest.fixture
def called(falling):
    answer = falling.do(call_route())
    assert (answer["amount"], answer["due"]) == ("45000.00", f"{MONDAY}T12:20:00+03:00")
    return falling


@pytest.mark.parametrize(("half_day", "last"), [(False, 18), (True, 12)])
def test_runs_are_hourly(market, half_day, last):
    if half_day:
        change_day(market, "half_day", TUESDAY)
    market.run_to(f"{TUESDAY} 20:00")
    runs = StepRun.objects.filter(key="risk.run", business_date=TUESDAY, state="done")
    assert [run.due_at for run in runs] == [at(f"{TUESDAY} {h:02}:00") for h in range(9, last + 1)]


def test_a_run_proposes_and_never_calls_by_itself(falling):
    result = latest()
    figures = (result.required, result.pnl, result.collateral, result.deficit, result.to_call)
    assert figures == (95_000, -50_000, 100_000, 45_000, 45_000)
    assert latest("B-P").pnl == 50_000
    assert "Intraday calls proposed" in falling.client("desk", "risk").get("/").text

    falling.run_to(f"{MONDAY} 18:30")
    assert not Obligation.objects.exists()
    assert MarginRun.objects.filter(at__gt=result.run.at).count() == 0  # nothing has changed
    assert Notice.objects.filter(subject__contains="maintenance").count() == 1
    assert "A-C1" in OutgoingMessage.objects.get(recipient="exchange").text


def test_a_past_run_explains_itself_whatever_came_after(falling):
    result = latest()
    falling.trade("A-C1", -4, price=9500)
    falling.fund("A-C1", 7)
    falling.quote(9000)
    falling.day_end(price=9100)
    viewer = falling.client("viewer", "member_viewer", member="A")
    sections = viewer.get(f"/api/v1/intraday/{result.pk}/").json()["explanation"]
    lines = {line["key"]: line["value"] for section in sections for line in section["lines"]}
    assert [lines[key] for key in ("deficit", "required", "collateral", "pnl")] == [
        "45000.00",
        "95000.00",
        "100000.00",
        "-50000.00",
    ]


@pytest.mark.parametrize(("price", "above"), [("9900", False), ("9899.99", True)])
def test_the_maintenance_level_at_its_boundary(market, price, above):
    """At 9,900 the risk is 99,000 + 10,000 = 109,000, which is 1.09 × the collateral."""
    market.do(of("A", "risk-limit"), {"maintenance_percent": "9"})
    market.fund("A-C1", 100_000)
    market.trade("A-C1", 10)
    market.quote(price)
    market.do("intraday/run/")
    assert (latest().above_maintenance, bool(latest().to_call)) == (above, above)
    assert latest().deficit >= 9000


def test_a_members_ratio_is_never_below_the_markets(market):
    issue(market, ("viop:intraday.maintenance_ratio", TUESDAY, "0.1"))
    market.jump_to(f"{TUESDAY} 09:00")
    refusal = market.refusal(of("A", "risk-limit"), {"maintenance_percent": "9.99"})
    assert refusal["article"] == "VIOP 31(13)"


def test_the_interbank_mid_serves_by_day_and_the_buying_rate_at_day_end(market):
    market.fund("A-C1", 100_000)
    market.fund("A-C1", 1000, "USD")
    market.trade("A-C1", 1)
    market.load("at,code,price,bid,ask", f"{MONDAY} 09:00,USD,,51.9,52.1")
    market.load("date,currency,buying,selling", f"{MONDAY},USD,51,51.1")
    market.day_end()
    assert latest().collateral == 100_000 + 46_800
    assert market.result("A-C1").collateral == 100_000 + 45_900


def test_a_closing_price_replaces_the_last_trade(falling):
    falling.price(9900)
    falling.do("intraday/run/")
    assert latest().pnl == -10_000


def test_gold_is_converted_at_the_rate_of_the_day_before(market):
    market.load("code,class,currency", "GOLD,gold,TRY")
    market.load("date,currency,buying,selling", f"{MONDAY},USD,99,99")
    market.load("at,code,price,unit", f"{MONDAY} 09:00,GOLD,3110.34768,usd_per_ounce")
    market.fund("A-C1", 10_000_000)
    market.fund("A-C1", 100, "GOLD")
    market.trade("A-C1", 1)
    market.do("intraday/run/")
    assert latest().collateral == 10_000_000 + 435_000  # 100 g × 100 USD × 50 × 87%


def test_a_call_is_worked_out_afresh_and_made_once(falling):
    falling.fund("A-C1", 5000)
    assert falling.do(call_route())["amount"] == "40000.00"
    assert falling.refusal(call_route())["code"] == "intraday_call.none"
    assert "Intraday calls proposed" not in falling.client("first").get("/").text
    assert Notice.objects.filter(subject__startswith="Intraday margin call for A").exists()


@pytest.mark.parametrize(("time", "status"), [("17:00:00", 201), ("17:00:01", 422)])
def test_a_call_leaves_two_hours_before_deposits_close(falling, time, status):
    falling.run_to(f"{MONDAY} {time}")
    assert falling.post(call_route()).status_code == status


@pytest.mark.parametrize(("time", "status"), [("12:19:59", "met"), ("12:20:00", "defaulted")])
def test_the_two_hour_deadline(called, time, status):
    called.run_to(f"{MONDAY} {time}")
    called.fund("A-C1", 45_000)
    called.run_to(f"{MONDAY} 13:00")
    assert state(called) == (status, 0)
    assert Default.objects.count() == (status == "defaulted")
    assert Notice.objects.filter(subject__startswith="Reminder for A").count() == 1


def test_depositing_what_was_called_meets_it_although_prices_fall_on(called):
    called.quote(9000)
    called.fund("A-C1", "44999.99")
    assert state(called) == ("open", Decimal("0.01"))
    called.fund("A-C1", "0.01")
    assert state(called) == ("met", 0)
    assert Notice.objects.filter(subject="Intraday call on A-C1 has ended").count() == 1


def test_other_collateral_does_not_meet_it(called):
    called.fund("A-C1", 2000, "USD")
    called.run_to(f"{MONDAY} 12:20")
    assert state(called) == ("defaulted", 45_000)
    notice = Notice.objects.get(subject__startswith="Intraday margin call").body
    assert "a deposit of TRY" in notice and "any accepted collateral" not in notice


def test_a_deposit_just_before_the_call_is_not_counted_again(falling):
    falling.fund("A-C1", 5000)
    falling.do(call_route())
    falling.fund("A-C1", 1000)
    assert state(falling) == ("open", 39_000)


def test_other_collateral_does_not_stand_in_for_the_share_of_lira(market):
    """Of 100,000 required, 50,000 must be TRY. It holds 30,000, and dollars."""
    market.fund("A-C1", 30_000)
    market.fund("A-C1", 4000, "USD")
    market.trade("A-C1", 10)
    market.do("intraday/run/")
    assert market.do(call_route())["amount"] == "20000.00"
    market.fund("A-C1", 4000, "USD")
    assert state(market) == ("open", 20_000)
    market.fund("A-C1", 20_000)
    assert state(market) == ("met", 0)


def test_a_trade_and_a_deposit_add_up(called):
    called.trade("A-C1", -3, price=9500)  # frees 28,500
    assert state(called) == ("open", 16_500)
    called.fund("A-C1", 16_500)
    assert state(called) == ("met", 0)


def test_the_fall_is_measured_on_the_calls_own_prices_and_arrays(called):
    called.quote(8000)
    called.load("date,group,price_scan,calendar_charge", f"{MONDAY},IDX,0.05,1500")
    called.trade("A-C1", -3, price=8000)  # 3 × 9,500
    assert state(called) == ("open", 16_500)
    called.trade("A-C1", 1, price=8000)
    assert state(called) == ("open", 26_000)


def test_positions_that_were_carried_into_the_day_count_once(market):
    market.fund("A-C1", 100_000)
    market.trade("A-C1", 6)
    market.run_to(f"{TUESDAY} 09:30")
    market.trade("A-C1", 4)
    market.quote(9500)
    market.do("intraday/run/")
    assert market.do(call_route())["amount"] == "45000.00"
    market.trade("A-C1", -1, price=9500)
    assert state(market) == ("open", 35_500)


def test_premiums_before_the_call_stay_in_it_and_later_ones_do_not_count(market):
    """A sold option needs 5,000 of risk + 2,000 of value, and has brought 2,000 of premium."""
    list_the_option(market)
    market.trade("A-C1", -4, price=200, contract="IDX-CALL")
    market.do("intraday/run/")
    assert market.do(call_route())["amount"] == "20000.00"
    market.fund("A-C1", 1000)
    assert state(market) == ("open", 19_000)
    market.trade("A-C1", 1, price=300, contract="IDX-CALL")
    assert state(market) == ("open", 12_000)


def test_the_days_loss_counts_against_the_share_of_lira(market):
    """It has 30,000 TRY less a loss of 50,000, and half of 95,000 must be TRY."""
    market.fund("A-C1", 30_000)
    market.fund("A-C1", 4000, "USD")
    market.trade("A-C1", 10)
    market.quote(9500)
    market.do("intraday/run/")
    assert market.do(call_route())["amount"] == "67500.00"
    market.trade("A-C1", -10, price=9500)
    assert state(market) == ("open", 20_000)


@pytest.mark.parametrize("price", [10_000, 9800, 9000])
def test_prices_change_nothing_at_a_run_or_at_the_deadline(called, price):
    called.quote(price)
    called.run_to(f"{MONDAY} 12:19")
    assert state(called) == ("open", 45_000)
    called.run_to(f"{MONDAY} 14:00")
    assert (state(called), Default.objects.get().amount) == (("defaulted", 45_000), 45_000)


def test_paying_what_is_shown_meets_calls_that_rest_on_different_prices(market):
    """Closing one future frees 9,900 on the day end's prices, and 9,000 on the intraday call's."""
    market.fund("A-C1", 90_000)
    market.trade("A-C1", 10)
    market.day_end(price=9900)  # 99,000 against 80,000
    market.run_to(f"{TUESDAY} 09:30")
    market.quote(9000)  # 90,000 against 80,000 − 90,000
    market.do("intraday/run/")
    market.do(call_route())
    market.trade("A-C1", -1, price=9000)
    assert (state(market, "margin"), state(market)) == (("open", 9100), ("open", 81_000))
    market.fund("A-C1", 90_100)
    assert (state(market, "margin"), state(market)) == (("met", 0), ("met", 0))


def test_the_day_end_calls_only_what_an_open_default_does_not(called):
    """At 9,400: 94,000 required against 40,000. Of the 54,000, 45,000 is in default."""
    called.day_end(price=9400)
    assert (state(called), state(called, "margin")) == (("defaulted", 45_000), ("open", 9000))
    called.run_to(f"{TUESDAY} 08:30")
    called.fund("A-C1", 45_000)
    assert (state(called), state(called, "margin")) == (("defaulted", 0), ("open", 9000))
    called.fund("A-C1", 9000)
    assert state(called, "margin") == ("met", 0)


def test_an_intraday_call_leaves_out_the_open_day_end_call(market):
    """9,000 is called. At 9,800 the account needs 98,000 and has 90,000 − 10,000: 18,000 short."""
    market.called()
    market.run_to(f"{TUESDAY} 09:30")
    assert latest().to_call == 0
    market.quote(9800)
    market.run_to(f"{TUESDAY} 10:00")
    assert market.do(call_route())["amount"] == "9000.00"
    assert "18,000.00 TRY" in market.client("a", "member_viewer", member="A").get("/").text
    market.fund("A-C1", 9000)
    assert (state(market, "margin"), state(market)) == (("met", 0), ("open", 9000))


@pytest.mark.parametrize(
    ("rule", "line", "calls"),
    [("amount", "45000", 0), ("amount", "44999.99", 1), ("ratio", "1.45", 0), ("ratio", "1.44", 1)],
)
def test_calls_issue_themselves_only_beyond_the_criteria(market, rule, line, calls):
    issue(market, (f"viop:intraday.automatic_call_{rule}", TUESDAY, line))
    market.fund("A-C1", 100_000)
    market.trade("A-C1", 10)
    market.run_to(f"{TUESDAY} 09:55")
    market.quote(9500)
    market.run_to(f"{TUESDAY} 11:00")
    assert Obligation.objects.filter(kind="intraday").count() == calls


def test_no_call_or_reminder_goes_out_for_a_time_that_has_passed(market):
    issue(market, ("viop:intraday.automatic_call_amount", TUESDAY, "1"))
    market.called()
    market.jump_to(f"{TUESDAY} 09:30")
    market.quote(9000)
    market.jump_to(f"{TUESDAY} 14:30")
    timetable.run_due_steps()
    assert latest().to_call and not Obligation.objects.filter(kind="intraday").exists()
    assert not Notice.objects.filter(subject__startswith="Reminder").exists()


def test_a_reminder_comes_an_hour_before_a_day_end_call(market):
    market.called()
    market.run_to(f"{TUESDAY} 14:30")
    reminder = Notice.objects.get(subject__startswith="Reminder")
    assert (reminder.issued_at, "9,000.00 TRY" in reminder.body) == (at(f"{TUESDAY} 14:00"), True)


@pytest.mark.parametrize("cure", ["dollars", "price"])
def test_an_intraday_default_is_cured_by_lira_alone(called, cure):
    called.day_end(price=9400)
    called.run_to(f"{TUESDAY} 08:30")
    if cure == "dollars":
        called.fund("A-C1", 2000, "USD")
    else:
        called.quote(10_000)
    called.run_to(f"{TUESDAY} 09:30")
    assert (state(called), state(called, "margin")) == (("defaulted", 45_000), ("open", 9000))
    called.fund("A-C1", "53999.99")
    assert state(called, "margin") == ("open", Decimal("0.01"))
    called.fund("A-C1", "0.01")
    assert state(called, "margin") == ("met", 0)


def test_the_first_run_on_time_issues_the_call_that_an_outage_held_back(market):
    issue(market, ("viop:intraday.automatic_call_amount", TUESDAY, "1"))
    market.fund("A-C1", 100_000)
    market.trade("A-C1", 10)
    market.run_to(f"{TUESDAY} 09:30")
    market.quote(9500)
    market.jump_to(f"{TUESDAY} 11:30")
    timetable.run_due_steps()
    market.run_to(f"{TUESDAY} 13:30")
    call = Obligation.objects.get(kind="intraday")
    assert (call.amount, call.issued_at) == (45_000, at(f"{TUESDAY} 12:00"))
