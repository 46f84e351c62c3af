"""Collateral value (VIOP 44-46)."""

from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from clearing_portal.alerts.models import Alert
from clearing_portal.marketdata.quotes import Quote
from clearing_portal.rulebook.queries import rulebook_on
from collateral.valuation.basis import Basis
from collateral.valuation.calculation import Haircut, Limit, Terms, value_collateral
from collateral.valuation.queries import table_of, valuation_terms
from collateral.valuation.regimes import Regime
from tests.market import MONDAY, at

DAY = date(2026, 9, 28)


def percent(number):
    return None if number is None else Decimal(number) / 100


@pytest.fixture
def table(db):
    return table_of(Regime.VIOP_MARGIN, rulebook_on(DAY))


@pytest.mark.parametrize(
    ("asset_class", "currency"),
    [("currency", "JPY"), ("share", "TRY"), ("psds", "TRY"), ("eurobond", "JPY"), ("abs", "USD")],
)
def test_what_is_not_listed_has_no_haircut(table, asset_class, currency):
    assert table.haircut(asset_class, currency, date(2027, 1, 4), DAY) is None


@pytest.mark.parametrize(
    ("asset_class", "currency", "day", "maturity", "counts"),
    [
        ("gdds", "TRY", MONDAY, "2027-09-27", 94),
        ("gdds", "TRY", MONDAY, "2027-09-28", 80),
        ("gdds", "TRY", MONDAY, "2031-09-27", 80),
        ("gdds", "TRY", MONDAY, "2031-09-28", 78),
        ("gdds", "TRY", "2027-09-28", "2028-09-27", 94),  # 365 days, but not a calendar year
        ("gdds", "TRY", "2028-02-29", "2029-02-27", 94),
        ("gdds", "TRY", "2028-02-29", "2029-03-01", 80),
        ("lease_certificate", "TRY", MONDAY, "2027-09-27", 92),
        ("lease_certificate", "TRY", MONDAY, "2027-09-28", 78),
        ("lease_certificate", "TRY", MONDAY, "2031-09-27", 78),
        ("lease_certificate", "TRY", MONDAY, "2031-09-28", 76),
        ("abs", "TRY", MONDAY, "2027-09-27", 92),
        ("abs", "TRY", MONDAY, "2027-09-28", 78),
        ("abs", "TRY", MONDAY, "2031-09-27", 78),
        ("abs", "TRY", MONDAY, "2031-09-28", 76),
        ("eurobond", "EUR", MONDAY, "2031-09-27", 89),
        ("eurobond", "EUR", MONDAY, "2031-09-28", 85),
        ("eurobond", "EUR", MONDAY, "2036-09-27", 85),
        ("eurobond", "EUR", MONDAY, "2036-09-28", 71),
        ("eurobond", "USD", MONDAY, "2036-09-27", 89),
        ("eurobond", "USD", MONDAY, "2036-09-28", 88),
        ("eurobond", "USD", MONDAY, "2056-09-27", 88),
        ("eurobond", "USD", MONDAY, "2056-09-28", 86),
    ],
)
def test_a_bond_on_a_boundary_takes_the_longer_band(
    table, asset_class, currency, day, maturity, counts
):
    dates = date.fromisoformat(maturity), date.fromisoformat(day)
    assert table.haircut(asset_class, currency, *dates).counts == percent(counts)


def value(limits, **holdings):
    """A holding is its market value, its group and the percentage that counts."""
    one = Quote(Decimal(1), DAY)
    terms = {
        asset: Terms(Haircut("any", None, 0, group, percent(counts)), one, 1, one)
        for asset, (_, group, counts) in holdings.items()
    }
    limits = {group: Limit(*map(percent, pair)) for group, pair in limits.items()}
    return value_collateral(
        {asset: Decimal(holding[0]) for asset, holding in holdings.items()},
        terms,
        {"try": Limit(Decimal(1), None), **limits},
    )


def lira(amount):
    return amount, "try", 100


def test_limits_apply_to_the_total_after_haircuts():
    """With the Debt market's figures. The bond's group limit does not bind."""
    result = value(
        {"bonds": (100, 35), "gold": (25, None)},
        TRY=lira(100_000),
        BOND=(1_000_000, "bonds", 94),
        GOLD=(500_000, "gold", 88),
    )
    assert result.total == 1_480_000
    counted = {group.group: group.counts for group in result.groups}
    assert counted == {"try": 100_000, "bonds": 329_000, "gold": 370_000}
    assert (result.value, result.cash) == (799_000, 100_000)


def test_a_sub_group_limit_is_a_share_of_the_capped_group():
    bonds = {"BIG": (700, "bonds", 100), "SMALL": (100, "bonds", 100)}
    assert value({"bonds": (50, 50)}, TRY=lira(200), **bonds).value == 200 + 250 + 100


def test_capped_assets_never_add_up_to_more_than_the_capped_group():
    bonds = dict.fromkeys("ABC", (300, "bonds", 100))
    assert value({"bonds": (50, 50)}, TRY=lira(100), **bonds).value == 100 + 500


def test_negative_lira_stays_out_of_the_total_and_is_deducted_in_full():
    result = value({"currency": (50, None)}, TRY=lira(-100), USD=(1000, "currency", 90))
    assert (result.total, result.cash, result.value) == (900, -100, 450 - 100)
    assert value({}, TRY=lira(-100)).value == -100


def test_an_empty_account_is_worth_nothing():
    assert value({}).value == 0


def test_the_value_is_rounded_half_up_once():
    halves = dict.fromkeys("ABCDE", ("0.01", "funds", 50))
    assert value({"funds": (100, None)}, **halves).value == Decimal("0.03")


@given(
    cash=st.integers(-(10**6), 10**6),
    holdings=st.dictionaries(
        st.sampled_from("ABCDEF"),
        st.tuples(st.integers(0, 10**6), st.sampled_from("xyz"), st.integers(1, 100)),
    ),
    limits=st.fixed_dictionaries(
        dict.fromkeys("xyz", st.tuples(st.integers(1, 100), st.none() | st.integers(1, 100)))
    ),
)
def test_the_value_lies_between_the_cash_and_the_value_after_haircuts(cash, holdings, limits):
    after_haircuts = cash + sum(worth * percent(counts) for worth, _, counts in holdings.values())
    assert cash <= value(limits, TRY=lira(cash), **holdings).value <= after_haircuts


def stored_value(holdings, day=MONDAY, day_end=True):
    basis = Basis(at(f"{day} 19:30"), rulebook_on(date.fromisoformat(day)), day_end)
    table = table_of(Regime.VIOP_MARGIN, basis.rulebook)
    terms = valuation_terms(holdings, table, basis)
    quantities = {asset: Decimal(quantity) for asset, quantity in holdings.items()}
    return value_collateral(quantities, terms, table.limits)


def instrument(market, row, price=None):
    market.load("code,class,currency,maturity", row)
    if price:
        market.price(price, row.split(",")[0])


def test_a_bond_is_priced_per_hundred_at_the_buying_rate(market):
    instrument(market, "EURO,eurobond,USD,2040-01-16", price=95)
    [holding] = stored_value({"EURO": 1000}).holdings
    assert (holding.market_value, holding.value) == (47_500, 41_800)


def test_the_currencies_share_one_limit(market):
    market.load("date,currency,buying,selling", f"{MONDAY},EUR,60,61")
    total = 10_000 + 45_000 + 53_400
    assert stored_value({"TRY": 10_000, "USD": 1000, "EUR": 1000}).value == 10_000 + total // 2


@pytest.mark.parametrize(
    ("maturity", "day", "day_end", "total"),
    [
        ("2026-10-05", "2026-10-01", True, 940),
        ("2026-10-05", "2026-10-02", False, 940),
        ("2026-10-05", "2026-10-02", True, 0),  # the Friday before
        ("2026-10-05", "2026-10-05", False, 0),
        ("2026-10-30", "2026-10-27", True, 940),
        ("2026-10-30", "2026-10-28", True, 0),  # the 29th is a holiday
    ],
)
def test_a_bond_counts_nothing_from_the_day_end_before_redemption(
    market, maturity, day, day_end, total
):
    instrument(market, f"BOND,gdds,TRY,{maturity}", price=100)
    assert stored_value({"BOND": 1000}, day, day_end).total == total


def test_an_unlisted_holding_does_not_widen_the_limits(market):
    instrument(market, "OTHER,share,TRY,", price=1000)
    assert stored_value({"OTHER": 1000, "USD": 1000}).value == 22_500


def test_a_holding_without_a_rate_counts_nothing(market):
    instrument(market, "EURO,eurobond,EUR,2040-01-16", price=95)
    assert stored_value({"TRY": 5, "EUR": 1000, "EURO": 1000}).value == 5


def test_day_end_flags_a_stale_price_and_a_missing_one(market):
    for code in ("OLD", "NONE"):
        instrument(market, f"{code},gold,TRY,")
        market.fund("A-C1", 100, code)
    market.load("date,code,price", "2026-09-24,OLD,10", f"{MONDAY},OLD,0", "2026-09-29,NONE,10")
    market.fund("A-C1", 10_000)
    market.day_end()
    assert market.result("A-C1").collateral == 10_000 + 870
    assert {alert.name: alert.data for alert in Alert.objects.all()} == {
        "collateral.stale": {"code": "OLD", "date": "2026-09-24"},
        "collateral.no_price": {"code": "NONE"},
    }
