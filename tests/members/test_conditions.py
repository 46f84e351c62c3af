from datetime import date
from decimal import Decimal

import pytest

from clearing_portal.alerts.models import Alert
from clearing_portal.calendar.business_days import PUBLISHED
from clearing_portal.loading.documents import FileRefused
from clearing_portal.notices.models import Notice
from clearing_portal.refusals import Refusal
from clearing_portal.rulebook.queries import rules_from, rules_on
from clearing_portal.rulebook.shipped import shipped_rules
from members.conditions.calculation import Facts, check_conditions
from members.conditions.models import ConditionCase
from tests.amendments import issue
from tests.market import MONDAY, TUESDAY
from tests.membership import ACCEPT, SOUND, membership, of, outbox, review, upload_all

RULES = {
    market: rules_from(
        [rule for rule in shipped_rules() if rule.market == market],
        market,
        date(2026, 9, 28),
        PUBLISHED,
    )
    for market in ("debt", "viop")
}
both_markets = pytest.mark.parametrize("where", RULES)


def verdicts(where, kind, membership_type, **facts):
    checks = check_conditions(Facts(kind, **facts), membership_type, RULES[where])
    return {str(check.condition): str(check.verdict) for check in checks}


@both_markets
@pytest.mark.parametrize(
    ("kind", "membership_type", "equity", "rating", "worse", "licence", "narrower"),
    [
        ("brokerage", "direct", 100_000_000, "D", "E", "limited", "none"),
        ("bank", "direct", 200_000_000, "D", "E", "limited", "none"),
        ("brokerage", "general", 400_000_000, "B", "C", "general", "limited"),
        ("bank", "general", 1_000_000_000, "B", "C", "general", "limited"),
    ],
)
def test_each_figure_at_its_boundary(
    where, kind, membership_type, equity, rating, worse, licence, narrower
):
    for name, enough, too_little in (
        ("equity", Decimal(equity), equity - Decimal("0.01")),
        ("rating", rating, worse),
        ("custody_licence", licence, narrower),
    ):
        assert verdicts(where, kind, membership_type, **{name: enough})[name] == "met"
        assert verdicts(where, kind, membership_type, **{name: too_little})[name] == "failed"
        assert verdicts(where, kind, membership_type)[name] == "unknown"


def test_who_must_be_a_member_of_the_exchange():
    asked = {
        (where, kind, membership_type)
        for where in RULES
        for kind in ("bank", "brokerage")
        for membership_type in ("direct", "general")
        if "exchange_membership" in verdicts(where, kind, membership_type)
    }
    assert asked == {
        ("debt", "brokerage", "direct"),
        ("viop", "brokerage", "direct"),
        ("viop", "bank", "direct"),
    }


@pytest.mark.parametrize(
    ("where", "finding"),
    [
        *(
            (where, name)
            for where in RULES
            for name in ("agreements", "declaration", "regulations")
        ),
        *((where, "exchange_membership") for where in RULES),
        *(("debt", name) for name in ("authorisation", "finances", "outside_accounts")),
    ],
)
def test_each_finding(where, finding):
    for found, verdict in ((True, "met"), (False, "failed")):
        assert verdicts(where, "brokerage", "direct", findings={finding: found})[finding] == verdict


def test_new_figures_open_a_case_and_better_ones_close_it(market):
    header = "member,date,equity,rating"
    market.load(header, f"A,{MONDAY},100000000,d", f"B,{MONDAY},199999999.99,")
    case = ConditionCase.objects.get()
    assert (case.membership.member.code, case.lost) == ("B", ["equity"])
    assert "no longer meets" in Notice.objects.get(member__code="B").body

    market.do(of("B", "facts"), {"rating": "E", "equity": "200000000"})
    case.refresh_from_db()
    assert (case.status, case.lost) == ("open", ["rating"])
    market.do(of("B", "facts"), {"rating": "D"})
    assert ConditionCase.objects.get().status == "restored"
    assert membership("B").status == "active"


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (f"A,{MONDAY},1,Z", "not on the rating scale"),
        (f"A,{TUESDAY},1,A", "still to come"),
        ("A,2026-06-29,1,A", "Later figures"),
        (f"X,{MONDAY},1,A", "no member X"),
        (f"A,{MONDAY},,", "Give an equity figure"),
    ],
)
def test_a_bad_file_of_figures_changes_nothing(market, row, cause):
    market.load("member,date,equity,rating", "A,2026-06-30,500000000,A")
    with pytest.raises(FileRefused) as refused:
        market.load("member,date,equity,rating", f"B,{MONDAY},1,E", row)
    assert cause in str(refused.value.problems)
    assert not ConditionCase.objects.exists()


def test_a_letter_that_raises_a_condition_opens_a_case_on_its_date(market):
    market.do(of("A", "facts"), {"equity": "120000000"})
    rows = rules_on("viop", date(2026, 9, 28)).table("membership.conditions")
    raised = [{**row, "equity": max(int(row["equity"]), 150_000_000)} for row in rows]
    issue(market, ("viop:membership.conditions", TUESDAY, raised))
    assert not ConditionCase.objects.exists()
    market.run_to(f"{TUESDAY} 07:00")
    assert ConditionCase.objects.get().lost == ["equity"]

    with pytest.raises(Refusal) as refused:
        issue(market, ("viop:membership.conditions", "2026-10-05", raised[1:]))
    assert "a row for each kind" in str(refused.value)


@pytest.fixture
def general(market):
    market.do("members/A/apply/", {"market": "viop", "membership": "general"}, member="A")
    application = membership("A").member.applications.get()
    upload_all(market, application)
    market.do(of("A", "facts"), SOUND | {"equity": "399999999.99"})
    assert "Equity" in market.refusal(f"applications/{application.pk}/decide/", ACCEPT)["message"]
    market.do(of("A", "facts"), {"equity": "400000000"})
    market.do(f"applications/{application.pk}/decide/", ACCEPT)
    return market


def test_a_change_of_type_is_reported_within_a_day(general):
    assert membership("A").type == "general"
    assert str(membership("A").member.applications.get().decide_by) == "2026-11-28"
    assert outbox("membership.type_changed") == [
        (recipient, TUESDAY) for recipient in ("regulator", "exchange", "public")
    ]


def test_a_general_member_is_made_direct_only_after_the_boards_time(general):
    general.do(of("A", "facts"), {"rating": "C"})
    case, board = f"lost-conditions/{ConditionCase.objects.get().pk}", {"board_decision": "9"}
    assert general.refusal(f"{case}/make-direct/", board)["code"] == "conditions.time"
    general.do(f"{case}/allow-time/", board | {"restore_by": "2026-10-15"})

    review(general, "2026-10-15")
    general.jump_to("2026-10-15 23:59:59")
    assert general.refusal(f"{case}/make-direct/", board)["code"] == "conditions.time"
    assert not Alert.objects.filter(name="conditions.time_over").exists()
    for day in ("2026-10-16", "2026-10-19"):
        review(general, day)
    assert Alert.objects.filter(name="conditions.time_over").count() == 1
    assert membership("A").type == "general"  # the system only proposes

    general.do(of("A", "facts"), {"rating": "E"})
    assert general.refusal(f"{case}/make-direct/", board)["code"] == "conditions.unmet"
    general.do(of("A", "facts"), {"rating": "D"})
    general.do(f"{case}/make-direct/", board)
    assert (membership("A").type, ConditionCase.objects.get().status) == ("direct", "made_direct")
