"""What a member can deposit, and under which group it then counts."""

import pytest

from tests.cash_and_issuers import list_shares
from tests.collateral.holdings import free, furnish, movement, preview, read
from tests.market import MONDAY, TUESDAY

HEADER = (
    "code,class,currency,maturity,capital_group,issuer,rating,treasury_owned,stripped,underlying"
)
MARKETS = ["A-C1", "A-D"]


@pytest.fixture
def market(market):
    return furnish(market)


def offer(market, kind, **facts):
    """Put 1,000 of an instrument called X, at a price of 100, in the free account."""
    is_debt = kind in ("gdds", "eurobond", "lease_certificate", "abs", "psds")
    row = {
        "code": "X",
        "class": kind,
        "currency": "TRY",
        "maturity": "2027-06-01" * is_debt,
    } | facts
    market.load(HEADER, ",".join(row.get(name, "") for name in HEADER.split(",")))
    market.price(100, "X")
    free(market, X=1000)


def deposit(market, account):
    return market.post(*movement("deposit", account, 100, "X"), member="A")


def holding(market, account):
    return read(market, f"collateral/{account}/").json()["holdings"][0]


@pytest.mark.parametrize(
    ("kind", "facts", "words"),
    [
        ("gdds", {"stripped": "yes"}, "is stripped"),
        ("abs", {"issuer": "OTHER", "rating": "AAA"}, "not from an accepted issuer"),
        ("abs", {"issuer": "TKYB", "rating": "AA"}, "rated too low"),
        ("abs", {"issuer": "TKYB", "rating": "AAA", "currency": "USD"}, "not accepted"),
        ("psds", {}, "not accepted"),
        ("etf", {"underlying": "psds"}, "not accepted"),
        ("share_bist30", {"capital_group": "GROUP-A"}, "own capital group"),
        ("share_bist30", {"issuer": "A"}, "own capital group"),
    ],
)
def test_what_is_refused(market, kind, facts, words):
    offer(market, kind, **facts)
    for account in (*MARKETS, "A-FUND-DEBT", "A-FUND-VIOP"):
        assert words in deposit(market, account).json()["error"]["message"]
    assert market.balance("A-FREE", "X") == 1000


@pytest.mark.parametrize(
    ("kind", "facts", "group", "haircut"),
    [
        # Debt 51(3), on a market value of 100 for debt securities and 10,000 for the rest.
        ("abs", {"issuer": "TKYB", "rating": "AA+"}, "Asset-backed security", "8.00"),
        ("abs", {"issuer": "TKYB", "rating": "AAA"}, "Asset-backed security", "8.00"),
        ("etf", {"underlying": "share_bist30"}, "Shares in BIST 100", "1600.00"),
        ("etf", {"underlying": "gold"}, "Gold", "1200.00"),
        ("etf", {"underlying": "gdds"}, "Government debt security", "2200.00"),
        ("gold_certificate", {}, "Gold", "1200.00"),
        ("gdds", {"capital_group": "GROUP-A"}, "Government debt security", "6.00"),
        (
            "share_bist30",
            {"capital_group": "GROUP-A", "treasury_owned": "yes"},
            "Shares in BIST 100",
            "1600.00",
        ),
    ],
)
def test_what_is_accepted(market, kind, facts, group, haircut):
    offer(market, kind, **facts)
    for account in MARKETS:
        assert deposit(market, account).status_code == 200
        assert holding(market, account)["group"] == group
    assert holding(market, "A-D")["haircut"] == haircut


def test_a_gold_certificate_moves_singly_and_shares_golds_limit(market):
    offer(market, "gold_certificate")
    market.fund("A-D", 100, "GOLD")
    market.do(*movement("deposit", "A-D", 1, "X"), member="A")
    assert read(market, "collateral/A-D/").json()["collateral"] == "110022.00"  # 25% of 440,088


@pytest.mark.parametrize(
    ("kind", "facts", "status"),
    [
        *((kind, {}, 200) for kind in ("gdds", "lease_certificate")),
        ("eurobond", {"currency": "USD"}, 200),
        ("abs", {"issuer": "TKYB", "rating": "AAA"}, 200),
        *((kind, {}, 422) for kind in ("share_bist30", "money_fund", "gold", "gold_certificate")),
        ("exchange_share", {}, 422),
        ("etf", {"underlying": "gdds"}, 422),
    ],
)
def test_additional_margin_takes_a_shorter_list(market, kind, facts, status):
    offer(market, kind, **facts)
    assert deposit(market, "A-ADDITIONAL").status_code == status
    assert deposit(market, "A-D").status_code == 200


@pytest.mark.parametrize(("account", "counts"), [("A-C1", "23.50"), ("A-D", "32.90")])
def test_a_bond_stops_counting_at_the_day_end_before_redemption(market, account, counts):
    offer(market, "gdds", maturity=TUESDAY)
    deposit(market, account)
    market.run_to(f"{MONDAY} 19:29:59")
    assert holding(market, account)["counts"] == counts  # 94 × 50% × 50%, and 94 × 35%
    market.run_to(f"{MONDAY} 19:30")
    row = holding(market, account)
    assert (row["counts"], row["not_eligible"]) == ("0.00", "100.00")

    market.run_to(f"{TUESDAY} 09:00")
    seen = preview(market, account, deposit_asset="X", deposit_quantity="100")
    assert seen["figures"]["counts"] == "0.00" and "at its redemption" in seen["warnings"][0]
    market.do(*movement("withdraw", account, 100, "X"), member="A")


@pytest.mark.parametrize("issuer", ["GLASSWORKS", "S"])
def test_paper_with_no_group_of_its_own_takes_that_of_its_issuer(market, issuer):
    market.load(
        "code,name,kind,market,membership,capital_group", "S,Örnek S,bank,viop,direct,GROUP-A"
    )
    list_shares(market, "GLASS,GROUP-A,GLASSWORKS,no", f"KIN,,{issuer},no")
    market.fund("B-C1", 10, "KIN")
    market.move("receive", "A-FREE", 10, "KIN")
    deposit = {"action": "deposit", "account": "A-C1", "asset": "KIN", "quantity": "10"}
    assert market.refusal("movements/enter/", deposit, member="A")["code"] == "movement.own_group"


def test_a_bond_does_not_count_again_over_the_weekend_before_its_redemption(market):
    offer(market, "gdds", maturity="2026-10-05")
    deposit(market, "A-C1")
    market.jump_to("2026-10-03 10:00")
    assert holding(market, "A-C1")["counts"] == "0.00"
