from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from clearing_portal.marketdata.quotes import Quote
from collateral.holdings.calculation import split_holdings
from collateral.valuation.calculation import Haircut, Limit, Terms, value_collateral
from tests.collateral.holdings import ACCOUNTS, furnish, read
from tests.market import TUESDAY

PARTS = ("market_value", "counts", "haircut", "limits", "not_eligible")
ONE = Quote(Decimal(1), date(2026, 9, 28))
KURUS = Decimal("0.01")


@pytest.fixture
def market(market):
    return furnish(market)


def parts(market, account):
    rows = read(market, f"collateral/{account}/").json()["holdings"]
    return {row["asset"]: [Decimal(row[part]) for part in PARTS] for row in rows}


def test_each_holding_shows_what_counts_and_what_is_lost(market):
    for asset, quantity in (("TRY", 100_000), ("BOND", 1_000_000), ("GOLD", 100)):
        market.fund("A-D", quantity, asset)
    assert parts(market, "A-D") == {
        "BOND": [1_000_000, 329_000, 60_000, 611_000, 0],
        "GOLD": [500_000, 370_000, 60_000, 70_000, 0],
        "TRY": [100_000, 100_000, 0, 0, 0],
    }
    page = market.client("viewer", "member_viewer", member="A").get("/collateral/A-D/").text
    assert "799,000.00 TRY" in page and "stale" not in page  # Friday's close is the latest
    assert 'aria-label="GOLD. Counts: 370,000.00 TRY. Lost to the haircut: 60,000.00 TRY.' in page
    assert 'class="series-1" style="width: 37.000%"' in page


def test_an_asset_bears_its_own_excess_and_the_group_shares_the_rest(market):
    for asset, quantity in (("BOND", 600_000), ("BOND2", 200_000), ("BOND3", 200_000)):
        market.fund("A-C1", quantity, asset)
    # The group is capped at 470,000 and each bond at 235,000: so 235 : 188 : 188 of 470,000.
    counts = [row[1] for row in parts(market, "A-C1").values()]
    assert counts == [Decimal("180769.23"), Decimal("144615.39"), Decimal("144615.38")]


def test_the_page_follows_the_latest_price_and_shows_negative_cash(market):
    market.fund("A-C1", 100, "GOLD")
    market.trade("A-C1", 1)
    market.day_end(price=9900)
    market.run_to(f"{TUESDAY} 10:00")
    market.quote(6000, "GOLD")
    seen = read(market, "collateral/A-C1/").json()
    assert (seen["totals"]["market_value"], seen["negative_cash"]) == ("600000.00", "-1000.00")
    assert Decimal(seen["collateral"]) == Decimal(seen["totals"]["counts"]) - 1000
    assert seen["day_end_required"] == "9900.00"


def test_a_price_from_before_the_last_close_is_stale(market):
    market.fund("A-D", 100, "GOLD")
    market.run_to(f"{TUESDAY} 10:00")
    [warning] = read(market, "collateral/A-D/").json()["explanation"][0]["warnings"]
    assert warning == "The price of GOLD is stale: it is that of 25 Sep 2026."


def test_every_collateral_account_has_a_page_and_no_other(market):
    client = market.client("viewer", "member_viewer", member="A")
    for account in ACCOUNTS:
        assert f'href="/collateral/{account}/"' in client.get(f"/accounts/{account}/").text
        assert "holds no collateral" in client.get(f"/collateral/{account}/").text
    assert client.get("/collateral/A-FREE/").status_code == 404
    assert "See what counts" not in client.get("/accounts/A-FREE/").text
    assert (
        "See what counts" not in market.client("admin", "administrator").get("/accounts/A-D/").text
    )


shares = st.decimals("0.05", 1, places=2)


@given(
    cash=st.decimals(-1000, 1000, places=2),
    holdings=st.lists(
        st.tuples(st.sampled_from("ab-"), st.decimals("0.0001", 1000, places=4), shares), max_size=8
    ),
    limits=st.tuples(shares, shares, shares),
)
def test_the_parts_add_up_to_the_kurus(cash, holdings, limits):
    terms = {"TRY": Terms(Haircut("", None, 0, "try", Decimal(1)), ONE, 1, ONE)}
    held = {"TRY": cash}
    for number, (group, quantity, counts) in enumerate(holdings):
        haircut = None if group == "-" else Haircut("", None, 0, group, counts)
        terms[str(number)], held[str(number)] = Terms(haircut, ONE, 1, ONE), quantity
    table = {"try": Limit(Decimal(1), None), "a": Limit(*limits[:2]), "b": Limit(limits[2], None)}
    valuation = value_collateral(held, terms, table)
    splits = split_holdings(valuation, terms)

    assert sum(split.counts for split in splits) + min(cash, 0) == valuation.value
    for split in splits:
        pieces = [getattr(split, part) for part in PARTS[1:]]
        assert all(piece >= 0 and piece % KURUS == 0 for piece in pieces)
        assert sum(pieces) == split.market_value
        assert abs(split.market_value - held[split.asset]) < KURUS
        if split.asset == "TRY":
            assert split.counts == cash
