from decimal import Decimal

import pytest
from django.core import mail

from clearing_portal.alerts.models import Alert
from clearing_portal.notices import operations as notices
from clearing_portal.notices.models import Notice
from clearing_portal.obligations.models import Obligation
from collateral.calls.explanation import explain_call
from collateral.margin.explanation import explain_result
from defaults.cases.models import Default
from tests.market import MONDAY, THURSDAY, TUESDAY, WEDNESDAY, at


def lines(sections):
    return {(section.key, line.key): line.value for section in sections for line in section.lines}


def test_a_deficit_is_called_for_15_00_on_the_next_business_day(market):
    call = market.called()

    result = market.result("A-C1")
    assert (result.pnl, result.required, result.collateral) == (-10_000, 99_000, 90_000)
    assert (call.amount, call.status, call.due_at) == (9000, "open", at(f"{TUESDAY} 15:00"))


def test_one_accounts_surplus_never_lowers_anothers_call(market):
    market.fund("A-P", 5_000_000)
    market.fund("A-C2", 5_000_000)
    assert market.called().amount == 9000


@pytest.mark.parametrize(
    ("day", "day_end", "due"),
    [
        ("2026-10-02", "19:30", "2026-10-05 15:00"),  # over a weekend
        ("2026-10-27", "19:30", "2026-10-28 11:00"),  # into a half day
        ("2026-10-28", "14:00", "2026-10-30 15:00"),  # from a half day, over Republic Day
    ],
)
def test_deadlines_follow_the_calendar(market, day, day_end, due):
    market.skip_to(day)
    market.run_to(f"{day} 10:00")
    market.trade("A-C1", 1)
    market.day_end()

    call = market.call("A-C1")
    assert (call.issued_at, call.due_at) == (at(f"{day} {day_end}"), at(due))


def test_a_short_lira_share_is_called_and_only_lira_meets_it(market):
    market.fund("A-C1", 30_000)
    market.fund("A-C1", 10_000, "USD")
    market.trade("A-C1", 10)
    market.day_end(price=10000)
    assert market.call("A-C1").amount == 20_000  # half of 100,000, less 30,000

    market.run_to(f"{TUESDAY} 10:00")
    market.fund("A-C1", 50_000, "USD")
    assert market.call("A-C1").outstanding == 20_000
    # Closing two lowers the requirement by 20,000, and so the least TRY by only 10,000.
    market.trade("A-C1", -2)
    assert market.call("A-C1").outstanding == 10_000
    market.fund("A-C1", 10_000)
    assert market.call("A-C1").status == "met"


@pytest.mark.parametrize(
    ("time", "paid", "status", "default"),
    [
        ("14:59:59", "9000", "met", None),
        ("14:59:59", "8999.99", "defaulted", (Decimal("0.01"), None)),
        ("15:00:00", "9000", "defaulted", (9000, at(f"{TUESDAY} 15:00"))),
    ],
)
def test_on_time_is_in_full_and_strictly_before(market, time, paid, status, default):
    market.called()
    market.run_to(f"{TUESDAY} {time}")
    market.fund("A-C1", paid)
    market.run_to(f"{TUESDAY} 16:00")

    assert market.call("A-C1").status == status
    assert Default.objects.values_list("amount", "cured_at").first() == default


def test_the_fall_in_the_requirement_is_measured_on_the_calls_own_prices(market):
    market.trade("A-C1", 3)
    market.day_end(price=10000)
    market.run_to(f"{TUESDAY} 10:00")
    market.price(5000)

    market.trade("A-C1", -1, price=5000)
    assert market.call("A-C1").outstanding == 20_000
    market.trade("A-C1", 5, price=5000)  # the risk comes back, but the call does not grow
    assert market.call("A-C1").outstanding == 30_000
    market.fund("A-C1", 30_000)
    assert market.call("A-C1").status == "met"


def test_a_trade_counts_from_when_it_was_booked(market):
    market.called()
    market.run_to(f"{TUESDAY} 15:30")
    market.load(
        "id,at,instrument,buyer,seller,quantity,price", f"X,{TUESDAY} 12:00,IDX-DEC,B-P,A-C1,1,9900"
    )
    assert Default.objects.get().cured_at == at(f"{TUESDAY} 15:30")


def test_an_open_default_is_not_called_twice_and_is_paid_first(market):
    first = market.called()
    market.run_to(f"{TUESDAY} 18:00")
    market.day_end(price=9800)  # 98,000 required against 80,000
    second = market.call("A-C1")
    assert (second.amount, second.call.already_called) == (9000, 9000)

    market.run_to(f"{WEDNESDAY} 09:00")
    market.fund("A-C1", 12_000)
    first.refresh_from_db()
    assert (first.status, first.outstanding) == ("defaulted", 0)
    assert first.default.cured_at == at(f"{WEDNESDAY} 09:00")
    assert market.call("A-C1").outstanding == 6000


def test_a_recovery_in_prices_does_not_end_a_default(market):
    market.called()
    market.run_to(f"{TUESDAY} 18:00")
    market.day_end(price=10500)

    assert market.result("A-C1").deficit == 0
    assert Default.objects.get().cured_at is None  # VIOP 50(4)


def test_negative_cash_is_the_part_of_the_call_that_is_due_at_11_00(market):
    market.trade("A-C1", 10)
    market.day_end(price=9900)
    negative = market.call("A-C1", "negative_cash")
    assert (negative.amount, negative.due_at) == (10_000, at(f"{TUESDAY} 11:00"))
    assert market.call("A-C1").amount == 109_000

    market.run_to(f"{TUESDAY} 10:00")
    market.fund("A-C1", 4000)
    market.run_to(f"{TUESDAY} 15:00")
    defaults = dict(Default.objects.values_list("obligation__kind", "amount"))
    assert defaults == {"negative_cash": 6000, "margin": 105_000}


def test_a_later_profit_fills_negative_cash(market):
    market.trade("A-C1", 10)
    market.day_end(price=9900)
    market.run_to(f"{TUESDAY} 18:00")
    market.day_end(price=9970)

    assert market.balance("A-C1") == -3000
    assert market.call("A-C1", "negative_cash").outstanding == 3000
    market.run_to(f"{THURSDAY} 09:00")
    market.fund("A-C1", 3000)
    assert market.call("A-C1", "negative_cash").default.cured_at == at(f"{THURSDAY} 09:00")


def test_no_winner_is_called_because_a_loser_is_late(market):
    market.fund("A-C1", 95_000)
    market.trade("A-C1", 10, against="B-C1")
    market.day_end(price=10100)

    result = market.result("A-C1")
    assert (result.required, result.cash, result.unpaid_profit) == (101_000, 95_000, 10_000)
    assert not Obligation.objects.filter(account__code="A-C1").exists()


def test_an_account_that_cannot_be_margined_is_an_exception_and_the_others_go_on(market):
    market.trade("A-C2", 1, price=100, contract="IDX-CALL", against="B-C1")
    assert market.called().amount == 9000

    assert (market.result("A-C2").required, market.result("A-C2").deficit) == (None, None)
    alert = Alert.objects.get(subject="A-C2")
    assert str(alert) == "A-C2 was not margined: there is no price for IDX-CALL."
    assert explain_result(market.result("A-C2"))[1].warnings == ["IDX-CALL has no price."]


def test_the_explanation_survives_corrections_and_later_movements(market):
    market.fund("A-C1", 100, "USD")
    call = market.called().call
    market.price(1234)
    market.load("date,group,price_scan,calendar_charge", f"{MONDAY},IDX,0.5,1")
    market.load("date,currency,buying,selling", f"{MONDAY},USD,1,1")
    market.run_to(f"{TUESDAY} 10:00")
    market.fund("A-C1", 1000)
    call.obligation.refresh_from_db()

    figures = lines(explain_call(call))
    assert figures["requirement", "required"] == 99_000
    assert figures["collateral", "collateral"] == 94_500  # 90,000 + 100 × 50 × 90%
    assert figures["pnl", "pnl"] == -10_000
    assert figures["deficit", "deficit"] == 4500
    assert figures["call", "outstanding"] == 3500


def called_without_warning(market):
    """The price falls after the last risk run, so the call is the day's only notice."""
    market.fund("A-C1", 100_000)
    market.trade("A-C1", 10)
    market.run_to(f"{MONDAY} 18:30")
    market.day_end(price=9900)
    return market.call("A-C1")


def test_the_call_is_mailed_once_to_that_member_alone(market):
    market.user("ours", "member_viewer", member="A")
    market.user("theirs", "member_viewer", member="B")
    call = called_without_warning(market)
    notices.deliver()
    notices.deliver()

    [message] = mail.outbox
    assert message.to == ["ours@test.example"]
    assert message.subject == "Margin call for A: day end of 28 Sep 2026"
    assert "A-C1, Margin: 9,000.00 TRY, due before 29 Sep 2026, 15:00" in message.body
    assert f"/calls/{call.pk}/" in message.body


def test_a_failed_mail_is_an_exception_and_is_tried_again(market, monkeypatch):
    def refuse(message):
        raise ConnectionRefusedError("the server is down")

    market.user("ours", "member_viewer", member="A")
    called_without_warning(market)
    with monkeypatch.context() as patch:
        patch.setattr(mail.EmailMessage, "send", refuse)
        notices.deliver()
    assert "the server is down" in str(Alert.objects.get(name="notice.not_sent"))

    market.jump_to(f"{MONDAY} 20:05")
    notices.deliver()
    assert (len(mail.outbox), Notice.objects.get().sent_at) == (1, at(f"{MONDAY} 20:05"))


def test_a_default_does_not_grow_when_closed_risk_comes_back(market):
    market.trade("A-C1", 2)
    market.day_end(price=10000)
    market.run_to(f"{TUESDAY} 10:00")
    market.trade("A-C1", -1)
    market.run_to(f"{TUESDAY} 16:00")
    market.trade("A-C1", 1)
    assert market.call("A-C1").outstanding == Default.objects.get().amount == 10_000

    market.fund("A-C1", 4000)
    market.fund("A-C1", 5000)
    assert market.call("A-C1").outstanding == 1000
    market.fund("A-C1", 1000)
    assert Default.objects.get().cured_at == at(f"{TUESDAY} 16:00")


def test_a_newly_listed_future_does_not_cancel_the_credit_for_closing(market):
    market.trade("A-C1", 3)
    market.day_end(price=10000)
    market.run_to(f"{TUESDAY} 10:00")
    market.load("code,group,kind,expiry,multiplier,settlement", "NEW,IDX,future,2027-04-30,10,cash")
    market.trade("A-C1", 1, price=12000, contract="NEW")
    market.trade("A-C1", -3)
    assert market.call("A-C1").outstanding == 12_000

    market.trade("A-C1", -1, price=100, contract="IDX-CALL")
    assert "IDX-CALL" in str(Alert.objects.get(name="call.not_measured"))


def test_a_day_end_uses_the_prices_of_its_own_time_however_late_it_runs(market):
    market.fund("A-C1", 100_000)
    market.trade("A-C1", 10)
    market.price(9900)
    market.jump_to(f"{MONDAY} 20:00")
    market.price(9000)
    market.run_to(f"{MONDAY} 20:30")
    assert (market.result("A-C1").pnl, market.call("A-C1").amount) == (-10_000, 9000)


def test_a_profit_cures_negative_cash_at_its_day_end_even_if_that_runs_late(market):
    market.trade("A-C1", 10)
    market.day_end(price=9900)
    market.run_to(f"{TUESDAY} 19:00")
    market.price(10000)
    market.jump_to(f"{WEDNESDAY} 08:05")
    market.fund("A-C1", 10_000)
    market.run_to(f"{WEDNESDAY} 09:00")
    assert market.call("A-C1", "negative_cash").default.cured_at == at(f"{TUESDAY} 19:30")


def test_a_closed_position_that_awaits_a_price_is_an_exception(market):
    market.load("code,group,kind,expiry,multiplier,settlement", "NEW,IDX,future,2027-04-30,10,cash")
    market.trade("A-C1", 10, contract="NEW")
    market.trade("A-C1", -10, price=9000, contract="NEW")
    market.day_end(price=10000)
    assert market.result("A-C1").required is None
    assert Alert.objects.filter(name="margin.no_price", subject="A-C1").exists()


def test_a_stale_risk_array_is_an_exception(market):
    losses = ",".join(f"loss_{n}" for n in range(1, 17))
    market.load(f"date,code,delta,{losses}", "2026-09-25,IDX-CALL,0.5" + ",800" * 16)
    market.price(100, "IDX-CALL")
    market.trade("A-C1", 1, price=100, contract="IDX-CALL")
    market.day_end()
    assert "array of 2026-09-25" in str(Alert.objects.get(name="margin.stale_array"))
