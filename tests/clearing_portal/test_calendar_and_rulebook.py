from datetime import UTC, date, datetime
from decimal import Decimal

import pytest

from clearing_portal.calendar.business_days import PUBLISHED, day_of
from clearing_portal.refusals import Refusal
from clearing_portal.rulebook.models import RuleValue
from clearing_portal.rulebook.queries import business_date, rules_on, rules_version
from clearing_portal.rulebook.shipped import load_shipped_rules
from tests.market import MONDAY, TUESDAY, at

day = date.fromisoformat


@pytest.mark.parametrize(
    ("when", "is_open", "is_half"),
    [
        (MONDAY, True, False),
        ("2026-09-26", False, False),
        ("2026-09-27", False, False),
        ("2026-01-01", False, False),
        ("2026-03-19", True, True),  # the eve of the Ramadan feast
        ("2026-03-20", False, False),
        ("2026-04-23", False, False),
        ("2026-05-26", True, True),  # the eve of the Feast of Sacrifice
        ("2026-05-29", False, False),
        ("2026-10-28", True, True),
        ("2026-10-29", False, False),
        ("2026-12-31", True, False),
        ("2028-10-28", False, False),  # an eve on a Saturday
    ],
)
def test_business_days_and_half_days(when, is_open, is_half):
    assert PUBLISHED.is_business_day(day(when)) == is_open
    assert PUBLISHED.is_half_day(day(when)) == is_half


@pytest.mark.parametrize(
    ("earlier", "later"),
    [
        (MONDAY, TUESDAY),
        ("2026-09-25", MONDAY),
        ("2026-05-26", "2026-06-01"),
        ("2026-12-31", "2027-01-04"),
    ],
)
def test_neighbouring_business_days(earlier, later):
    assert PUBLISHED.next_business_day(day(earlier)) == day(later)
    assert PUBLISHED.previous_business_day(day(later)) == day(earlier)
    assert PUBLISHED.on_or_after(day(later)) == day(later)


@pytest.mark.parametrize("when", ["1985-12-30", "2032-12-31", "2100-01-04"])
def test_a_date_beyond_the_calendar_is_refused(when):
    with pytest.raises(Refusal, match="beyond the calendar"):
        PUBLISHED.next_business_day(day(when))


def test_a_day_turns_at_midnight_in_istanbul():
    assert day_of(datetime(2026, 9, 28, 20, 59, 59, tzinfo=UTC)) == day(MONDAY)
    assert day_of(datetime(2026, 9, 28, 21, tzinfo=UTC)) == day(TUESDAY)


@pytest.mark.parametrize(
    ("key", "full_day", "half_day"),
    [
        ("collateral_opens", "08:00", "08:00"),
        ("negative_cash_due", "11:00", "11:00"),
        ("margin_due", "15:00", "11:00"),
        ("day_end", "19:30", "14:00"),
    ],
)
def test_a_half_day_has_its_own_hours(db, key, full_day, half_day):
    for when, hour in (("2026-10-27", full_day), ("2026-10-28", half_day)):
        assert rules_on("viop", day(when)).hour(f"hours.{key}") == at(f"{when} {hour}")


@pytest.mark.parametrize(
    ("moment", "expected"),
    [
        (f"{MONDAY} 19:29:59", MONDAY),
        (f"{MONDAY} 19:30:00", TUESDAY),
        ("2026-09-26 22:00", MONDAY),
        ("2026-10-28 13:59:59", "2026-10-28"),
        ("2026-10-28 14:00:00", "2026-10-30"),
    ],
)
def test_the_business_date_turns_at_day_end(db, moment, expected):
    assert business_date("viop", at(moment)) == day(expected)


def amend(value, since, market="viop"):
    RuleValue.objects.create(
        market=market, key="margin.try_share", value=value, effective_from=since, basis="text"
    )


def try_share(when, version=None):
    return str(rules_on("viop", day(when), version).number("margin.try_share"))


def test_a_value_applies_from_its_date_until_the_next_whatever_the_order_of_entry(db):
    amend("0.70", "2026-10-01")
    amend("0.60", TUESDAY)
    days = (MONDAY, TUESDAY, "2026-09-30", "2026-10-01")
    assert [try_share(when) for when in days] == ["0.50", "0.60", "0.60", "0.70"]


def test_the_earliest_value_serves_earlier_dates(db):
    amend("0.60", TUESDAY)
    assert try_share("2016-05-17") == "0.50"
    amend("0.30", None)
    assert [try_share(when) for when in ("2023-08-31", "2023-09-01")] == ["0.30", "0.50"]


def test_a_correction_wins_but_not_in_an_earlier_version(db):
    amend("0.60", MONDAY)
    before = rules_version()
    amend("0.65", MONDAY)
    assert (try_share(MONDAY), try_share(MONDAY, before)) == ("0.65", "0.60")


def test_markets_have_their_own_rules(db):
    amend("0.10", MONDAY, market="debt")
    assert try_share(MONDAY) == "0.50"


def test_a_shipped_figure_is_exact_and_says_where_it_comes_from(db):
    rules = rules_on("viop", day(MONDAY))
    assert rules.number("scan.extreme_cover") == Decimal("0.32")
    assert RuleValue.objects.get(key="scan.extreme_cover").basis == "assumed"
    assert rules.article("margin.try_share") == "VIOP 45(1)"
    assert not RuleValue.objects.filter(basis="text", article="").exists()


def test_loading_the_shipped_rules_again_undoes_no_correction(db):
    amend("0.55", "2023-09-01")
    before = RuleValue.objects.count()
    load_shipped_rules()
    assert (RuleValue.objects.count(), try_share(MONDAY)) == (before, "0.55")


def test_a_calculation_cannot_change_the_rules(db):
    with pytest.raises(TypeError):
        rules_on("viop", day(MONDAY)).table("margin.limits")[0]["limit"] = "0"
