from dataclasses import replace

import pytest
from django.db import transaction

from clearing_portal.alerts.models import Alert
from clearing_portal.ledger.models import Posting
from clearing_portal.obligations.models import Obligation, Payment
from clearing_portal.refusals import Refusal
from clearing_portal.timetable import operations as timetable
from clearing_portal.timetable.models import StepRun
from clearing_portal.timetable.registry import STEPS
from collateral.margin.models import MarginResult
from defaults.cases.models import Default
from tests.market import MONDAY, THURSDAY, TUESDAY, WEDNESDAY, at


def books():
    queries = {
        Obligation: (
            "account__code",
            "kind",
            "issued_at",
            "amount",
            "outstanding",
            "status",
            "settled_at",
        ),
        Payment: ("obligation__account__code", "obligation__kind", "at", "amount"),
        Default: ("obligation__account__code", "obligation__kind", "date", "amount", "cured_at"),
        MarginResult: ("run__date", "account__code", "pnl", "required", "collateral", "deficit"),
        Posting: ("entry__at", "account__code", "asset", "quantity"),
    }
    return {
        model: sorted(model.objects.values_list(*columns), key=repr)
        for model, columns in queries.items()
    }


def three_days(market, worker_runs_at):
    """Losses, negative cash, held-back profits, and payments before and after the deadlines."""
    script = [
        (f"{MONDAY} 10:00", lambda: market.fund("A-C1", 100_000)),
        (f"{MONDAY} 10:01", lambda: market.trade("A-C1", 10)),
        (f"{MONDAY} 10:02", lambda: market.trade("A-C2", 5)),
        (f"{MONDAY} 10:03", lambda: market.trade("B-C1", 2)),
        (f"{MONDAY} 19:00", lambda: market.price(9900)),
        (f"{MONDAY} 20:00", lambda: market.trade("B-C1", -1, price=9900)),
        (f"{TUESDAY} 08:05", lambda: market.fund("A-C2", 1000)),
        (f"{TUESDAY} 08:45", lambda: market.fund("B-C1", 11_900)),
        (f"{TUESDAY} 11:30", lambda: market.fund("A-C2", 2500)),
        (f"{TUESDAY} 14:59:59", lambda: market.fund("A-C1", 4000)),
        (f"{TUESDAY} 15:30", lambda: market.fund("A-C1", 5000)),
        (f"{TUESDAY} 19:00", lambda: market.price(9850)),
        (f"{WEDNESDAY} 09:00", lambda: market.fund("A-C2", 20_000)),
        (f"{WEDNESDAY} 14:00", lambda: market.trade("A-C2", -5, price=9850)),
    ]
    ticks = [(moment, timetable.run_due_steps) for moment in [*worker_runs_at, f"{THURSDAY} 07:00"]]
    with transaction.atomic():
        for moment, act in sorted(ticks + script, key=lambda each: at(each[0])):
            market.jump_to(moment)
            act()
        assert not StepRun.objects.filter(state="failed").exists()
        result = books()
        transaction.set_rollback(True)
    return result


def every_day(*times):
    return [f"{day} {time}" for day in (MONDAY, TUESDAY, WEDNESDAY) for time in times]


@pytest.mark.parametrize(
    "worker_runs_at",
    [
        pytest.param(every_day("08:15", "11:00", "15:00", "19:30") * 2, id="twice"),
        pytest.param(every_day("09:15", "12:00", "16:00", "20:30"), id="an hour late"),
        pytest.param(every_day("10:30"), id="down overnight"),
        pytest.param([], id="down for three days"),
    ],
)
def test_a_step_gives_the_same_result_twice_or_late(market, worker_runs_at):
    on_time = three_days(market, every_day("08:15", "11:00", "15:00", "19:30"))
    assert ("A-C1", "margin", at(TUESDAY).date(), 5000, at(f"{TUESDAY} 15:30")) in on_time[Default]
    assert not [row for row in on_time[Default] if row[0] == "B-C1" and row[2].day == 29]

    assert three_days(market, worker_runs_at) == on_time


def test_a_new_system_runs_no_step_that_was_due_before_it_began(empty_market):
    steps = StepRun.objects.filter(business_date=MONDAY)
    assert [(step.key, step.due_at) for step in steps] == [
        ("risk.run", at(f"{MONDAY} 09:00")),
        ("viop.negative_cash_cut_off", at(f"{MONDAY} 11:00")),
        ("viop.margin_cut_off", at(f"{MONDAY} 15:00")),
        ("viop.technical_accounts", at(f"{MONDAY} 19:30")),
        ("viop.pnl", at(f"{MONDAY} 19:30")),
        ("viop.margin", at(f"{MONDAY} 19:30")),
        ("debt.margin", at(f"{MONDAY} 19:30")),
        ("additional.margin", at(f"{MONDAY} 19:30")),
        ("viop.calls", at(f"{MONDAY} 19:30")),
        ("viop.replacements", at(f"{MONDAY} 19:30")),
        ("collateral.concentration", at(f"{MONDAY} 19:30")),
        ("seal", at(TUESDAY)),
    ]


def test_a_failing_step_is_undone_holds_back_its_dependants_and_can_run_again(market, monkeypatch):
    margin = STEPS["viop.margin"]

    def fail_half_way(day, moment):
        margin.run(day, moment)
        raise OSError("disk full")

    market.trade("A-C1", 1)
    with monkeypatch.context() as patch:
        patch.setitem(STEPS, margin.key, replace(margin, run=fail_half_way))
        for minute in range(5):
            market.jump_to(f"{TUESDAY} 09:0{minute}")
            timetable.run_due_steps()

    failed = StepRun.objects.get(state="failed")
    assert (failed.key, failed.attempts) == ("viop.margin", 3)
    assert not MarginResult.objects.filter(run__kind="viop").exists()
    assert "disk full" in str(Alert.objects.get(name="timetable.failed"))
    assert StepRun.objects.get(business_date=MONDAY, key="viop.calls").state == "waiting"
    assert StepRun.objects.get(business_date=TUESDAY, key="viop.unpaid_profits").state == "done"

    operator = market.actor("operator", "operations")
    timetable.run_again(actor=operator, step_id=failed.pk)
    timetable.run_due_steps()
    assert market.call("A-C1").issued_at == at(f"{MONDAY} 19:30")
    with pytest.raises(Refusal, match="Only a step that failed"):
        timetable.run_again(actor=operator, step_id=failed.pk)
