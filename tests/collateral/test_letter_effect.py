"""One IDX future at 10,000 needs 10,000 TRY."""

from decimal import Decimal

import pytest

from clearing_portal.clock import queries as clock
from clearing_portal.rulebook.queries import rules_on
from members.institutions.models import Membership
from tests.amendments import approve, draft, issue, submit
from tests.market import MONDAY, THURSDAY, TUESDAY, WEDNESDAY
from tests.questions import only_reading, open_in_debt, set_limit


def effects(market, letter):
    answer = market.client("risk", "risk").get(f"/api/v1/letters/{letter.pk}/effect/")
    return answer.json()["effects"]


def column(effect, *keys, table="accounts"):
    rows = (list(row.values())[:1] + [row[key] for key in keys] for row in effect["tables"][table])
    return {name: values for name, *values in rows}


def dollar_at(counts, market="viop", key="margin.haircuts"):
    return [
        {**row, "counts": counts}
        if (row["class"], row.get("currency")) == ("currency", "USD")
        else dict(row)
        for row in rules_on(market, clock.today()).table(key)
    ]


@pytest.fixture
def book(market):
    """A-C1 needs 100,000, and has 60,000 TRY and dollars that count 45,000."""
    market.fund("A-C1", 60_000)
    market.fund("A-C1", 1000, "USD")
    market.trade("A-C1", 10)
    return market


def test_each_date_has_its_own_effect_and_the_day_end_bears_it_out(book):
    letter = draft(
        book,
        ("viop:margin.haircuts", TUESDAY, dollar_at("0.7")),
        ("viop:margin.try_share", THURSDAY, "0.8"),
    )
    first, second = effects(book, letter)
    assert first["summary"] == (
        "From 29 Sep 2026, on today's book, one member would be called for 5,000.00 TRY more."
    )
    assert column(first, "collateral_without", "collateral_with", "call_without", "call_with") == {
        "A-C1": ["105000.00", "95000.00", "0.00", "5000.00"]
    }
    assert second["from"] == THURSDAY
    assert column(second, "newly_called", "change", table="members") == {"A": ["1", "20000.00"]}

    approve(book, submit(book, letter))
    assert effects(book, letter) == []
    book.run_to(f"{TUESDAY} 20:00")
    assert book.call("A-C1").amount == 5000


def test_a_letter_that_is_approved_already_is_on_both_sides(book):
    issue(book, ("viop:margin.try_share", TUESDAY, "0.9"))
    (effect,) = effects(book, draft(book, ("viop:margin.try_share", WEDNESDAY, "0.7")))
    assert column(effect, "call_without", "call_with") == {"A-C1": ["30000.00", "10000.00"]}
    assert effect["summary"].endswith("for more. Some calls would fall, by 20,000.00 TRY in all.")


def test_todays_loss_is_part_of_the_book(book):
    book.quote(9900)  # 99,000 required, and 50,000 TRY left
    (effect,) = effects(book, draft(book, ("viop:margin.try_share", TUESDAY, "0.6")))
    assert column(effect, "call_without", "call_with") == {"A-C1": ["4000.00", "9400.00"]}


def test_coefficients_and_the_blocking_line(book):
    set_limit(book, 80_000)
    book.fund("A-ADDITIONAL", 15_000)  # 20,000 over × 0.75
    bands = [{"above": "1", "coefficient": "1"}, {"above": "1.1", "coefficient": "2"}]
    letter = draft(
        book,
        ("viop:risk_limit.coefficients", TUESDAY, bands),
        ("viop:risk_limit.block_above", TUESDAY, "1.2"),
    )
    (effect,) = effects(book, letter)
    # 8,000 × 1 + 12,000 × 2
    assert column(effect, "required_without", "required_with", "change") == {
        "A-ADDITIONAL": ["15000.00", "32000.00", "17000.00"]
    }
    flags = ("over_block_line_without", "over_block_line_with")
    assert column(effect, *flags, table="risk_limits") == {"A": ["false", "true"]}


def test_the_funds_debt_margin_and_membership_collateral(market):
    open_in_debt(market)
    Membership.objects.filter(member__code="A").update(since=MONDAY)  # as if it had applied
    market.fund("A-FUND-VIOP", 2_500_000)
    market.fund("A-FUND-DEBT", 700_000)
    market.fund("A-D", 100_000)
    market.fund("A-D", 1000, "USD")
    letter = draft(
        market,
        ("viop:fund.fixed_contribution", TUESDAY, "3000000"),
        ("debt:fund.fixed_contribution", TUESDAY, "750000"),
        ("debt:margin.haircuts", TUESDAY, dollar_at("0.5", "debt")),
        ("viop:membership.collateral", TUESDAY, "1000"),
    )
    (effect,) = effects(market, letter)
    assert column(effect, "collateral_with", "change") == {
        "A-FUND-VIOP": ["2500000.00", "500000.00"],
        "A-FUND-DEBT": ["700000.00", "50000.00"],
        "A-MEMBERSHIP-VIOP": ["0.00", "1000.00"],
        "B-MEMBERSHIP-VIOP": ["0.00", "1000.00"],
        "A-D": ["125000.00", "0.00"],
    }
    assert column(effect, "change", table="members") == {"A": ["551000.00"], "B": ["1000.00"]}
    assert Decimal(effect["lines"][-1]["value"]) == 552_000


def test_an_account_that_cannot_be_margined_is_named(book):
    book.trade("A-C2", 1, 200, "IDX-CALL", against="B-C1")
    (effect,) = effects(book, draft(book, ("viop:margin.try_share", TUESDAY, "0.5")))
    assert "nobody" in effect["summary"] and "A-C2, B-C1" in effect["warnings"][0]


def test_the_approver_sees_it_no_member_does_and_nothing_is_written(book, monkeypatch):
    letter = draft(book, ("viop:margin.try_share", TUESDAY, "0.8"))
    request, page = submit(book, letter), f"/letters/{letter.pk}/effect/"
    checker = book.client("checker", "operations")
    assert "called for 20,000.00 TRY more" in checker.get(f"/approvals/{request.pk}/").text
    assert page in checker.get(f"/letters/{letter.pk}/").text
    with only_reading():
        assert "A-C1" in checker.get(page).text
    monkeypatch.setattr("clearing_portal.letters.effect_pages.MOST_ROWS_SHOWN", 0)
    assert "A-C1" not in checker.get(page).text

    member = book.client("viewer", "member_viewer", member="A")
    assert member.get(page).status_code == member.get(f"/api/v1{page}").status_code == 403
    assert member.get(f"/approvals/{request.pk}/").status_code == 404
    approve(book, request)
    assert page not in member.get(f"/letters/{letter.pk}/").text


def test_an_empty_draft_says_why_it_has_no_effect(market):
    answer = market.client("risk", "risk").get(f"/api/v1/letters/{draft(market).pk}/effect/")
    assert answer.json()["message"] == "The letter changes nothing yet."
