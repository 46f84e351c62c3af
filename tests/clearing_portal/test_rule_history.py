from datetime import date

import pytest

from clearing_portal.calendar.business_days import DAY
from clearing_portal.rulebook import titles
from clearing_portal.rulebook.catalogue import SHAPES
from clearing_portal.rulebook.consistency import conflicts
from clearing_portal.rulebook.queries import rules_on
from clearing_portal.rulebook.shipped import shipped_rules

day = date.fromisoformat


@pytest.mark.parametrize(
    ("market", "amounts"),
    [
        ("debt", [150_000, 250_000, 250_000, 500_000, 500_000, 700_000]),
        ("viop", [300_000, 1_250_000, 1_250_000, 2_500_000, 2_500_000, 2_500_000]),
        ("equity", [100_000, 125_000, 125_000, 150_000, 150_000, 150_000]),
        ("otc", [500_000] * 6),
        ("swap", [50_000, 1_000_000, 1_000_000, 2_000_000, 2_000_000, 2_000_000]),
        ("lending", [5_000, 50_000, 50_000, 100_000, 100_000, 100_000]),
    ],
)
def test_fixed_contributions_on_each_side_of_each_step(db, market, amounts):
    days = "2023-06-30 2023-07-01 2023-09-30 2023-10-01 2025-11-20 2025-11-21".split()  # noqa: SIM905
    assert [rules_on(market, day(d)).number("fund.fixed_contribution") for d in days] == amounts


@pytest.mark.parametrize("market", titles.RuleMarket.values)
def test_risk_limit_coefficients(db, market):
    def bands(when):
        rows = rules_on(market, day(when)).table("risk_limit.coefficients")
        return {row["above"]: row["coefficient"] for row in rows}

    assert bands("2022-11-29") == {"1.00": "0.2", "1.30": "0.3", "1.50": "1.0"}
    assert bands("2022-11-30") == {"1.00": "0.75", "1.30": "1.0", "1.50": "2.0", "2.00": "3.0"}
    assert list(conflicts(rules_on(market, day("2026-09-28")))) == []


@pytest.mark.parametrize(
    ("market", "since"),
    [("viop", "2023-03-03"), *((market, "2023-06-19") for market in ("debt", "equity", "otc"))],
)
def test_the_order_block_line_falls_from_300_to_200_percent(db, market, since):
    days = day(since) - DAY, day(since)
    assert [rules_on(market, d).number("risk_limit.block_above") for d in days] == [3, 2]


def test_every_shipped_rule_has_a_title_and_fits_its_shape():
    for rule in shipped_rules():
        assert rule.market in titles.RuleMarket.values and rule.key in titles.RULES
        if rule.value is not None:
            SHAPES[rule.key].read(rule.value)


def test_the_rules_on_a_date_name_their_source(market, client):
    client.force_login(market.user("reader", "member_viewer", member="A"))
    answer = client.get("/api/v1/rulebook/?date=2023-08-15&market=viop").json()
    rules = {rule["key"]: rule for rule in answer["rules"]}
    assert [
        rules["fund.fixed_contribution"][name] for name in ("summary", "article", "letter")
    ] == [
        "1,250,000.00 TRY",
        "VIOP 54(4)",
        "1889",
    ]
    assert rules["fund.fixed_contribution"]["until"] == "2023-09-30"
    assert rules["margin.try_share"]["before_its_date"]
    assert rules["scan.extreme_cover"]["basis"] == "assumed"
    assert "Nothing older is known" in client.get("/rulebook/?date=2023-08-15").text


@pytest.mark.parametrize("query", ["date=soon", "date=2040-01-02", "market=fish"])
def test_a_bad_date_or_market_is_answered_with_its_cause(market, client, query):
    client.force_login(market.user("auditor", "auditor"))
    for prefix in ("", "/api/v1"):
        assert client.get(f"{prefix}/rulebook/?{query}").status_code == 400
