from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from clearing_portal import locks
from clearing_portal.approvals import operations as approvals
from clearing_portal.audit.models import Event
from clearing_portal.calendar.models import CalendarChange
from clearing_portal.calendar.queries import is_business_day
from clearing_portal.loading.documents import FileRefused
from clearing_portal.notices.models import Notice
from clearing_portal.obligations.models import Obligation
from clearing_portal.refusals import NotAllowed, Refusal
from clearing_portal.rulebook.queries import business_date
from clearing_portal.timetable import operations as timetable
from clearing_portal.timetable.models import StepRun
from collateral.valuation.basis import basis_at
from collateral.valuation.queries import table_of, valuation_terms
from collateral.valuation.regimes import Regime
from defaults.cases.models import Default
from tests.amendments import approve, author, change_day, extend, request_day, request_extension
from tests.market import MONDAY, THURSDAY, TUESDAY, WEDNESDAY, at

day = date.fromisoformat


def step(when, key="viop.margin_cut_off"):
    return StepRun.objects.get(business_date=when, key=key)


def notices(words):
    return {n.member.code: n.body for n in Notice.objects.filter(subject__contains=words)}


@pytest.mark.parametrize(("paid", "status"), [("15:59:59", "met"), ("16:00:00", "defaulted")])
def test_an_extension_moves_the_call_and_its_cut_off(market, paid, status):
    market.called()
    market.run_to(f"{TUESDAY} 14:59:59")
    extend(market, "margin_due", TUESDAY, "16:00")
    assert market.call("A-C1").due_at == step(TUESDAY).due_at == at(f"{TUESDAY} 16:00")
    assert step(WEDNESDAY).due_at == at(f"{WEDNESDAY} 15:00")
    market.run_to(f"{TUESDAY} {paid}")
    market.fund("A-C1", 9000)
    market.run_to(f"{TUESDAY} 17:00")
    assert market.call("A-C1").status == status


def test_only_those_who_owe_hear_of_a_later_payment_deadline(market):
    call = market.called()
    extend(market, "margin_due", TUESDAY, "16:00")
    [(member, body)] = notices("extended to 16:00").items()
    assert member == "A"
    assert "9,000.00 TRY, now due before 29 Sep 2026, 16:00 (was 29 Sep 2026, 15:00)" in body
    assert [row.due_at for row in call.history.order_by("pk")] == [
        at(f"{TUESDAY} 15:00"),
        at(f"{TUESDAY} 16:00"),
    ]
    moved = Event.objects.get(name="obligation.moved")
    assert (moved.actor, moved.member.code) == ("checker", "A")


def test_a_call_that_is_issued_later_gets_the_extended_deadline(market):
    extend(market, "margin_due", TUESDAY, "16:00")
    assert market.called().due_at == at(f"{TUESDAY} 16:00")


def test_an_extended_window_takes_deposits_on_that_day_only(market):
    extend(market, "deposits_close", MONDAY, "19:15")
    assert set(notices("extended to 19:15")) == {"A", "B"}
    market.run_to(f"{MONDAY} 19:14:59")
    market.fund("A-C1", 1)
    market.run_to(f"{TUESDAY} 19:00")
    with pytest.raises(FileRefused):
        market.fund("A-C1", 1)


def test_a_later_day_end_turns_the_business_date_later(market):
    extend(market, "day_end", MONDAY, "21:00")
    assert business_date("viop", at(f"{MONDAY} 20:59:59")) == day(MONDAY)
    assert step(MONDAY, "viop.margin").due_at == at(f"{MONDAY} 21:00")


@pytest.mark.parametrize(
    ("hour", "when", "until", "rule"),
    [
        ("margin_due", MONDAY, "15:00", "calendar.not_later"),
        ("margin_due", MONDAY, "19:01", "calendar.order"),  # after deposits close
        ("negative_cash_due", MONDAY, "15:01", "calendar.order"),
        ("deposits_close", MONDAY, "19:30", "calendar.order"),
        ("collateral_opens", TUESDAY, "09:00", "calendar.no_deadline"),
        ("margin_due", "2026-09-25", "16:00", "calendar.past"),
        ("margin_due", "2026-10-29", "16:00", "calendar.closed"),
        ("margin_due", "2040-01-02", "16:00", "calendar.beyond"),
    ],
)
def test_an_extension_is_refused(market, hour, when, until, rule):
    with pytest.raises(Refusal) as refused:
        request_extension(market, hour, when, until)
    assert refused.value.rule == rule


def test_an_approval_at_the_deadline_is_too_late(market):
    market.called()
    request = request_extension(market, "margin_due", TUESDAY, "16:00")
    market.jump_to(f"{TUESDAY} 15:00")
    with pytest.raises(Refusal, match="15:00 has passed"):
        approve(market, request)
    assert market.call("A-C1").due_at == at(f"{TUESDAY} 15:00")


def test_a_worker_that_waited_for_the_books_sees_that_its_step_moved(market, monkeypatch):
    market.run_to(f"{MONDAY} 14:59")
    market.jump_to(f"{MONDAY} 15:00")
    take = locks.take

    def after_an_extension(lock, **options):
        StepRun.objects.filter(pk=step(MONDAY).pk).update(due_at=at(f"{MONDAY} 16:00"))
        take(lock, **options)

    monkeypatch.setattr(locks, "take", after_an_extension)
    timetable.run_due_steps()
    assert step(MONDAY).state == "waiting"


def test_a_request_changes_nothing_until_another_operator_approves(market):
    request = request_day(market, "closure", TUESDAY)
    assert request_day(market, "closure", TUESDAY) == request
    with pytest.raises(NotAllowed):
        approvals.approve(actor=author(market), approval_id=request.pk)
    assert is_business_day(day(TUESDAY)) and step(TUESDAY)
    assert not CalendarChange.objects.exists() and not notices("closed")


def test_a_closure_moves_everything_to_the_next_business_day(market):
    market.called()
    market.trade("A-C2", 1, price=9900)  # in the evening, so it bears Tuesday's date
    change_day(market, "closure", TUESDAY)
    assert not StepRun.objects.filter(business_date=TUESDAY).exists()
    assert market.call("A-C1").due_at == step(WEDNESDAY).due_at == at(f"{WEDNESDAY} 15:00")
    told = notices("closed on 29 Sep 2026")
    assert "now due before 30 Sep 2026, 15:00" in told["A"] and "A-C1" not in told["B"]

    market.run_to(f"{TUESDAY} 16:00")
    assert not Default.objects.exists()
    for refused in (lambda: market.trade("A-C1", 1), lambda: market.fund("A-C1", 1)):
        with pytest.raises(FileRefused):
            refused()
    market.run_to(f"{WEDNESDAY} 16:00")
    assert Default.objects.get().date == day(WEDNESDAY)
    market.day_end(price=9910)
    assert market.balance("A-C2") == 100  # 10 points of 10 TRY
    assert step(THURSDAY)


def test_a_deadline_takes_the_hours_of_the_day_that_it_moves_to(market):
    market.called()
    change_day(market, "half_day", WEDNESDAY)
    extend(market, "margin_due", TUESDAY, "16:00")
    change_day(market, "closure", TUESDAY)
    assert market.call("A-C1").due_at == at(f"{WEDNESDAY} 11:00")


def test_a_deadline_that_follows_no_rule_keeps_its_time_of_day(market):
    market.called()
    Obligation.objects.update(due_rule="", due_at=at(f"{TUESDAY} 12:34"))
    change_day(market, "closure", TUESDAY)
    assert market.call("A-C1").due_at == at(f"{WEDNESDAY} 12:34")


def test_a_half_day_brings_steps_and_deadlines_forward(market):
    market.called()
    market.run_to(f"{TUESDAY} 09:00:00")
    change_day(market, "half_day", TUESDAY)
    assert market.call("A-C1").due_at == step(TUESDAY).due_at == at(f"{TUESDAY} 11:00")
    assert step(TUESDAY, "viop.margin").due_at == at(f"{TUESDAY} 14:00")


@pytest.mark.parametrize(
    ("kind", "when", "now", "rule"),
    [
        ("closure", TUESDAY, "07:59:59", None),
        ("closure", TUESDAY, "08:00", "calendar.too_late"),
        ("half_day", TUESDAY, "11:00", "calendar.too_late"),
        ("closure", MONDAY, "07:00", "calendar.past"),
        ("closure", "2026-10-03", "07:00", "calendar.closed"),
        ("half_day", "2026-10-28", "07:00", "calendar.half_day"),
    ],
)
def test_a_day_can_change_until_an_hour_that_would_move_has_passed(market, kind, when, now, rule):
    market.run_to(f"{TUESDAY} {now}")
    if rule is None:
        change_day(market, kind, when)
        assert not is_business_day(day(when))
    else:
        with pytest.raises(Refusal) as refused:
            change_day(market, kind, when)
        assert refused.value.rule == rule


def test_a_closure_does_not_alter_a_past_valuation(market):
    market.load("code,class,currency,maturity", f"BOND,gdds,TRY,{WEDNESDAY}")
    market.day_end()
    change_day(market, "closure", TUESDAY)
    basis = basis_at(at(f"{MONDAY} 19:30"))
    terms = valuation_terms(["BOND"], table_of(Regime.VIOP_MARGIN, basis.rulebook), basis)
    assert not terms["BOND"].redeemed


def test_moving_deadlines_costs_no_query_for_each(market):
    def queries(until):
        request = request_extension(market, "margin_due", TUESDAY, until)
        with CaptureQueriesContext(connection) as captured:
            approve(market, request)
        return len(captured)

    call = market.called()
    market.user("reader", "member_viewer", member="A")
    market.user("checker", "operations")
    few = queries("16:00")
    call.refresh_from_db()
    for _copy in range(20):
        call.pk = None
        call.save()
    assert queries("17:00") == few


def test_the_api_enters_both_kinds_of_change(market, client):
    client.force_login(author(market).user)
    extension = {"day": TUESDAY, "rule": "viop:hours.margin_due", "until": "16:00", "reason": "x"}
    for route, data in (
        ("extend-deadline", extension),
        ("change-day", {"day": WEDNESDAY, "kind": "closure", "reason": "Snow"}),
    ):
        client.force_login(author(market).user)
        answer = client.post(f"/api/v1/calendar/{route}/", data, "application/json")
        assert answer.status_code == 202
        client.force_login(market.user("checker", "operations"))
        assert client.post(answer.json()["url"] + "approve/").status_code == 200
    assert [row["kind"] for row in client.get("/api/v1/calendar/").json()["results"]] == [
        "closure",
        "extension",
    ]
    assert "Extended to 16:00 on this day" in client.get(f"/rulebook/?date={TUESDAY}").text
    assert client.get(f"/api/v1/rulebook/?date={WEDNESDAY}").json()["business_day"] is False
    for event in Event.objects.filter(name__regex="^(calendar|timetable)"):
        assert client.get(f"/history/{event.pk}/").status_code == 200
