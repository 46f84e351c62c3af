from datetime import date
from decimal import Decimal

import pytest

from clearing_portal.approvals import operations as approvals
from clearing_portal.audit.models import Event
from clearing_portal.letters import operations as letters
from clearing_portal.letters.comparison import compare
from clearing_portal.notices.models import Notice
from clearing_portal.refusals import NotAllowed, Refusal
from clearing_portal.rulebook.models import RuleValue
from clearing_portal.rulebook.queries import rules_on
from clearing_portal.timetable.models import StepRun
from tests.amendments import amend, approve, author, draft, extend, issue, submit
from tests.market import MONDAY, THURSDAY, TUESDAY, WEDNESDAY, at

day = date.fromisoformat
SHARE, DUE = "viop:margin.try_share", "viop:hours.margin_due"
HAIRCUTS, LIMITS = "viop:margin.haircuts", "viop:margin.limits"
CASH = {"class": "currency", "currency": "TRY", "group": "try", "counts": "1"}


def hours(full_day, half_day="11:00"):
    return {"full_day": full_day, "half_day": half_day}


def try_share(when):
    return str(rules_on("viop", day(when)).number("margin.try_share"))


def table(rule):
    return [dict(row) for row in rules_on("viop", day(MONDAY)).table(rule.split(":")[1])]


def with_dollar(counts):
    rows = table(HAIRCUTS)
    rows[1]["counts"] = counts
    return rows


def test_a_phased_letter_takes_effect_step_by_step_once_approved(market):
    request = submit(market, draft(market, (SHARE, THURSDAY, "0.7"), (SHARE, TUESDAY, "0.6")))
    assert try_share(THURSDAY) == "0.50" and not Notice.objects.exists()
    with pytest.raises(NotAllowed):
        approvals.approve(actor=author(market), approval_id=request.pk)
    approve(market, request)
    days = MONDAY, TUESDAY, WEDNESDAY, THURSDAY
    assert [try_share(when) for when in days] == ["0.50", "0.6", "0.6", "0.7"]
    assert {(r.article, r.basis) for r in RuleValue.objects.filter(letter="3001")} == {
        ("VIOP 45(1)", "text")
    }
    assert [n.member.code for n in Notice.objects.order_by("pk")] == ["A", "B"]
    assert "from 1 Oct 2026\n  60% → 70%" in Notice.objects.first().body
    assert Event.objects.filter(name="rule.amended", actor="checker").count() == 2


def test_a_new_haircut_counts_from_its_own_day_end(market):
    market.fund("A-C1", 100_000)
    market.fund("A-C1", 1000, "USD")
    market.trade("A-C1", 1)
    issue(market, (HAIRCUTS, TUESDAY, with_dollar("0.80")))
    market.day_end()
    assert market.result("A-C1").collateral == 145_000  # 100,000 + 1,000 × 50 × 90%
    market.run_to(f"{TUESDAY} 20:00")
    assert market.result("A-C1").collateral == 140_000


def test_planned_steps_and_open_calls_follow_a_changed_hour(market):
    market.called()
    issue(market, (DUE, TUESDAY, hours("14:00")))
    cut_off = StepRun.objects.get(business_date=TUESDAY, key="viop.margin_cut_off")
    assert cut_off.due_at == market.call("A-C1").due_at == at(f"{TUESDAY} 14:00")
    assert (
        "now due before 29 Sep 2026, 14:00" in Notice.objects.filter(member__code="A").last().body
    )
    market.run_to(f"{TUESDAY} 14:00")
    assert market.call("A-C1").status == "defaulted"


def test_the_comparison_follows_the_steps_and_outlasts_later_letters(market):
    letter = issue(market, (SHARE, WEDNESDAY, "0.6"), (SHARE, THURSDAY, "0.7"))
    issue(market, (SHARE, TUESDAY, "0.55"))
    assert [(c.old.summary, c.new.summary, c.until) for c in compare(letter)] == [
        ("50%", "60%", day(WEDNESDAY)),
        ("60%", "70%", None),
    ]


def test_a_table_is_compared_row_by_row(market):
    rows = [row for row in table(LIMITS) if row["group"] != "abs"]
    rows[1]["limit"], rows[2]["limit"] = "0.4", "0.500"  # the second is as it was
    rows.append({"group": "psds", "limit": "0.1"})
    [comparison] = compare(draft(market, (LIMITS, TUESDAY, rows)))
    assert [
        (d.row, [value for _, value in d.old], [value for _, value in d.new])
        for d in comparison.differences
    ] == [
        ("Group: currency", ["50%"], ["40%"]),
        ("Group: abs", ["50%", "40%"], []),
        ("Group: psds", [], ["10%", "–"]),
    ]


@pytest.mark.parametrize(
    ("rule", "when", "value", "words"),
    [
        (SHARE, MONDAY, "0.6", "earliest date is tomorrow"),
        (SHARE, "2040-01-02", "0.6", "beyond the calendar"),
        (SHARE, TUESDAY, "60", "not between 0 and 1"),
        (SHARE, TUESDAY, "NaN", "not a number"),
        (SHARE, TUESDAY, None, "not a number"),
        ("swap:margin.try_share", TUESDAY, "0.6", "no such rule"),
        ("viop:collateral.gold_lot", TUESDAY, "0", "not between"),
        ("viop:collateral.gold_lot", TUESDAY, "1.5", "not a whole number"),
        (DUE, TUESDAY, hours("24:00"), "Give a time"),
        (DUE, TUESDAY, "15:00", "Give a time"),
        (HAIRCUTS, TUESDAY, [], "from 1 to 150 rows"),
        (HAIRCUTS, TUESDAY, "0.5", "is a table"),
        (HAIRCUTS, TUESDAY, [CASH, CASH | {"years": "0"}], "Row 2: An earlier row"),
        (HAIRCUTS, TUESDAY, [CASH | {"class": "art"}, {"x": 1}], "Row 1: Class.*no column x"),
        (LIMITS, TUESDAY, [{"group": "try"}], "Group limit: It is missing"),
    ],
)
def test_a_value_must_have_its_rules_shape(market, rule, when, value, words):
    with pytest.raises(Refusal, match=words):
        draft(market, (rule, when, value))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ([], "changes nothing"),
        ([(DUE, TUESDAY, hours("19:01"))], "cannot come after “Deposits close”"),
        ([(DUE, TUESDAY, hours("15:00", "10:59"))], r"\(11:00\) cannot come after"),
        ([("viop:hours.day_end", TUESDAY, hours("19:00", "14:00"))], "must come before “Day end”"),
        ([(LIMITS, TUESDAY, [{"group": "try", "limit": "1"}])], "gold, which has no limit"),
        ([(HAIRCUTS, TUESDAY, [CASH | {"counts": "0.9"}])], "TRY cash must count in full"),
        ([(HAIRCUTS, TUESDAY, [CASH | {"currency": "USD"}])], "TRY cash must count in full"),
        ([(HAIRCUTS, TUESDAY, [CASH, CASH | {"years": "1"}])], None),
    ],
)
def test_the_rules_of_each_day_must_fit_together(market, changes, words):
    letter = draft(market, *changes)
    if words is None:
        submit(market, letter)
    else:
        with pytest.raises(Refusal, match=words):
            submit(market, letter)


def test_a_letter_must_fit_what_is_approved_for_later_days(market):
    earlier_close = ("viop:hours.deposits_close", TUESDAY, hours("16:00", "12:45"))
    request = submit(market, draft(market, earlier_close))
    extend(market, "margin_due", WEDNESDAY, "16:30")
    issue(market, (DUE, THURSDAY, hours("17:00")))
    with pytest.raises(Refusal, match=r"30 Sep 2026.*16:30.*1 Oct 2026.*17:00"):
        approve(market, request)


def test_a_letter_that_waited_until_its_date_is_not_backdated(market):
    request = submit(market, draft(market, (SHARE, TUESDAY, "0.6")))
    market.run_to(f"{TUESDAY} 00:00")
    with pytest.raises(Refusal, match="earliest date is tomorrow"):
        approve(market, request)


@pytest.mark.parametrize("end", [0, 1])
def test_a_day_end_runs_on_the_most_extreme_letter(market, client, end):
    market.fund("A-C1", 1000, "USD")
    market.fund("A-C1", 1000)
    market.trade("A-C1", 10)
    limits = [row | {"limit": end, "sub_limit": end} for row in table(LIMITS)[1:]]
    issue(
        market,
        (SHARE, TUESDAY, end),
        ("viop:scan.extreme_cover", TUESDAY, end),
        ("viop:scan.extreme_move", TUESDAY, (1, 10)[end]),
        (HAIRCUTS, TUESDAY, ([CASH], with_dollar("1"))[end]),
        (LIMITS, TUESDAY, [table(LIMITS)[0], *limits]),
    )
    market.run_to(f"{TUESDAY} 20:00")
    result = market.result("A-C1")
    assert (result.required, result.collateral) == [(100_000, 1000), (1_000_000, 51_000)][end]
    client.force_login(author(market).user)
    assert client.get(f"/margin/{result.pk}/").status_code == 200


def test_a_letter_is_frozen_while_it_waits_and_a_draft_again_when_withdrawn(market):
    letter = draft(market, (SHARE, TUESDAY, "0.6"))
    request = submit(market, letter)
    assert submit(market, letter) == request
    with pytest.raises(Refusal, match="Only a draft"):
        amend(market, letter, SHARE, TUESDAY, "0.9")
    approvals.reject(actor=author(market), approval_id=request.pk)
    amend(market, letter, SHARE, WEDNESDAY, "0.9", replacing=letter.amendments.get().pk)
    approve(market, submit(market, letter))
    assert (try_share(TUESDAY), try_share(WEDNESDAY)) == ("0.50", "0.9")
    with pytest.raises(Refusal, match="Only a draft"):
        letters.discard(actor=author(market), letter_id=letter.pk)


def test_a_number_is_used_once_unless_its_draft_is_discarded(market):
    letter = draft(market)
    for number in ("3001", "1889"):
        with pytest.raises(Refusal, match="already"):
            letters.draft(actor=author(market), number=number, subject="Again")
    letters.discard(actor=author(market), letter_id=letter.pk)
    letters.draft(actor=author(market), number="3001", subject="Again")


def test_a_letter_gives_an_unset_rule_its_value(market, client):
    RuleValue.objects.create(market="swap", key="margin.try_share", basis="unset")
    client.force_login(author(market).user)
    assert "state-unset" in client.get("/rulebook/?market=swap").text
    letter = issue(market, ("swap:margin.try_share", TUESDAY, "0.3"))
    assert compare(letter)[0].old.value is None
    assert rules_on("swap", day(TUESDAY)).number("margin.try_share") == Decimal("0.3")


def test_members_see_a_letter_only_once_it_is_issued(market, client):
    letter = draft(market, (SHARE, TUESDAY, "0.6"))
    request = submit(market, letter)
    client.force_login(market.user("reader", "member_viewer", member="A"))
    assert client.get("/api/v1/letters/").json()["results"] == []
    assert client.get(f"/letters/{letter.pk}/").status_code == 404
    approve(market, request)
    page = client.get(f"/letters/{letter.pk}/").text
    assert "60%" in page and "checker" not in page


def test_a_letter_through_the_api(market, client):
    def post(url, **data):
        return client.post(url, data, "application/json")

    client.force_login(author(market).user)
    url = post("/api/v1/letters/draft/", number="2001", subject="Limits").json()["url"]
    bands = "above,coefficient\n1,0.5\n1.5,2"
    for rule, value in (
        ("debt:risk_limit.coefficients", {"value": bands}),
        ("otc:fund.fixed_contribution", {"value": "750000"}),
        (DUE, hours("15:30")),
        (SHARE, {"value": "0.9"}),
    ):
        answer = post(f"{url}amend/", rule=rule, effective_from=TUESDAY, **value)
        assert answer.status_code == 200, answer.json()
    bad = post(f"{url}amend/", rule=LIMITS, effective_from=TUESDAY, value="group,limit\ntry,1,1")
    assert bad.status_code == 400 and "value" in bad.json()["error"]["fields"]
    last = answer.json()["changes"][-1]["change"]
    changes = post(f"{url}remove-change/", change=last).json()["changes"]
    assert [change["new"] for change in changes] == [
        [{"above": "1", "coefficient": "0.5"}, {"above": "1.5", "coefficient": "2"}],
        "750000",
        hours("15:30"),
    ]
    assert post(f"{url}reword/", number="2002", subject="Other").json()["number"] == "2002"
    request = post(f"{url}submit/").json()["url"]
    client.force_login(market.user("checker", "operations"))
    assert post(f"{request}approve/").status_code == 200
    assert client.get(url).json()["status"] == "approved"
    for event in Event.objects.filter(name__regex="^(letter|rule)"):
        assert client.get(f"/history/{event.pk}/").status_code == 200


def test_the_grid_removes_and_adds_rows_and_keeps_what_was_typed(market, client):
    client.force_login(author(market).user)
    letter = draft(market)
    cells = {"above_1": "1", "coefficient_1": "1", "above_2": "2", "coefficient_2": "3"}
    cells |= {"remove_2": "on", "above_3": "", "above_4": "2.5", "coefficient_4": "4,5"}
    data = {"rule": "viop:risk_limit.coefficients", "effective_from": TUESDAY, **cells}
    page = client.post(f"/letters/{letter.pk}/amend/", data).text
    assert "Row 4: Coefficient" in page and 'value="4,5"' in page
    client.post(f"/letters/{letter.pk}/amend/", data | {"coefficient_4": "4.5"})
    assert letter.amendments.get().value == [
        {"above": "1", "coefficient": "1"},
        {"above": "2.5", "coefficient": "4.5"},
    ]


@pytest.mark.parametrize("query", ["", "rule=x", "rule=viop:%00", f"rule={LIMITS}&change=²"])
def test_the_form_opens_whatever_the_address(market, client, query):
    client.force_login(author(market).user)
    assert client.get(f"/letters/{draft(market).pk}/amend/?{query}").status_code == 200
