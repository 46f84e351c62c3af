"""Every cell of the five sets of tables, typed from Debt 42(7), 51, 52, 60 and VIOP 32, 45, 55."""

from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from clearing_portal.calendar.business_days import PUBLISHED
from clearing_portal.marketdata.quotes import Quote
from clearing_portal.rulebook.queries import rules_from
from clearing_portal.rulebook.shipped import shipped_rules
from collateral.valuation.calculation import Terms, value_collateral
from collateral.valuation.queries import table_of
from collateral.valuation.regimes import Regime

DAY = date(2026, 9, 28)
RULEBOOK = {
    market: rules_from([r for r in shipped_rules() if r.market == market], market, DAY, PUBLISHED)
    for market in ("debt", "viop")
}
TABLES = {regime.value: table_of(regime, RULEBOOK) for regime in Regime}

# Class, currency and years to maturity; then the percentage in Debt 51, VIOP 45(3) and VIOP 55(3).
HAIRCUTS = [
    ("currency", "TRY", None, 100, 100, 100),
    ("currency", "USD", None, 90, 90, 90),
    ("currency", "EUR", None, 89, 89, 89),
    ("currency", "GBP", None, 89, 89, 89),
    ("gdds", "TRY", 0, 94, 94, 94),
    ("gdds", "TRY", 3, 81, 80, 80),
    ("gdds", "TRY", 7, 78, 78, 78),
    ("eurobond", "USD", 3, 89, 89, 89),
    ("eurobond", "USD", 7, 89, 89, 89),
    ("eurobond", "USD", 20, 88, 88, 88),
    ("eurobond", "USD", 35, 86, 86, 86),
    ("eurobond", "EUR", 3, 89, 89, 89),
    ("eurobond", "EUR", 7, 85, 85, 85),
    ("eurobond", "EUR", 20, 66, 71, 71),
    ("eurobond", "EUR", 35, 66, 71, 71),
    *(("lease_certificate", currency, 0, 92, 92, 92) for currency in ("TRY", "USD", "EUR")),
    *(("lease_certificate", currency, 3, 79, 78, 78) for currency in ("TRY", "USD", "EUR")),
    *(("lease_certificate", currency, 7, 76, 76, 76) for currency in ("TRY", "USD", "EUR")),
    ("share_bist30", "TRY", None, 84, 80, 80),
    ("share_bist100", "TRY", None, 83, 79, 79),
    ("equity_fund", "TRY", None, 88, 89, 89),
    ("debt_fund", "TRY", None, 93, 92, 92),
    ("money_fund", "TRY", None, 97, 97, 97),
    ("gold", "TRY", None, 88, 87, 87),
    ("abs", "TRY", 0, 92, 92, 92),
    ("abs", "TRY", 3, 79, 78, 78),
    ("abs", "TRY", 7, 76, 76, 76),
    ("exchange_share", "TRY", None, 100, 100, 100),
]
HAIRCUT_COLUMN = {
    "debt_margin": 0,
    "debt_fund": 0,
    "additional": 0,
    "viop_margin": 1,
    "viop_fund": 2,
}
# Group limit and sub-group limit. None is a group that the table lacks.
ORDER = ("debt_margin", "debt_fund", "viop_margin", "viop_fund", "additional")
LIMITS = {
    "try": ("100", "100", "100", "100", "100"),
    "currency": ("100", "100", "50", "70", "70"),
    "gdds": ("100/35", "100/35", "50/50", "70/50", "70"),
    "eurobond": ("100/35", "100/35", "50/50", "70/50", "70"),
    "lease_certificate": ("100/25", "100/25", "50/25", "70/25", "70"),
    "share": ("90/20", "90/20", "40/75", "40/75", None),
    "equity_fund": ("50/20", "50/20", "50/20", "50/20", None),
    "debt_fund": ("50/20", "50/20", "50/20", "50/20", None),
    "money_fund": ("50/20", "50/20", "50/20", "50/20", None),
    "gold": ("25", "25", "25", "25", None),
    "abs": ("50/40", "50/40", "50/40", "50/40", "70"),
    "exchange_share": ("50", "50", "50", "50", None),
}
each_regime = pytest.mark.parametrize("regime", ORDER)


def group_of(asset_class, currency):
    if (asset_class, currency) == ("currency", "TRY"):
        return "try"
    return "share" if asset_class.startswith("share_") else asset_class


def haircut(regime, asset_class, currency, years):
    maturity = None if years is None else date(2026 + years, 12, 1)
    return TABLES[regime].haircut(asset_class, currency, maturity, DAY)


@each_regime
@pytest.mark.parametrize("cell", HAIRCUTS, ids=lambda cell: "-".join(map(str, cell[:3])))
def test_each_haircut(regime, cell):
    group, row = group_of(*cell[:2]), haircut(regime, *cell[:3])
    if LIMITS[group][ORDER.index(regime)] is None:
        assert row is None
    else:
        assert (row.group, row.counts * 100) == (group, cell[3 + HAIRCUT_COLUMN[regime]])


@each_regime
@pytest.mark.parametrize("group", LIMITS)
def test_each_limit(regime, group):
    limit = TABLES[regime].limits.get(group)
    written = limit and "/".join(f"{share * 100:.0f}" for share in limit if share is not None)
    assert written == LIMITS[group][ORDER.index(regime)]


@each_regime
def test_a_table_holds_nothing_else(regime):
    assert set(TABLES[regime].limits) <= set(LIMITS)
    assert {row.asset_class for row in TABLES[regime].haircuts} <= {row[0] for row in HAIRCUTS}
    for asset_class, currency in (("currency", "JPY"), ("eurobond", "GBP"), ("abs", "USD")):
        assert haircut(regime, asset_class, currency, 0) is None


def test_the_least_shares_of_lira():
    assert [TABLES[regime].try_share * 100 for regime in ORDER] == [0, 0, 50, 30, 30]


def valued(regime, worth):
    """`worth` gives the market value of each asset, named by its row of HAIRCUTS and a number."""
    one = Quote(Decimal(1), DAY)
    codes = {key: "TRY" if key[0] == 0 else str(key) for key in worth}
    terms = {
        codes[key]: Terms(haircut(regime, *HAIRCUTS[key[0]][:3]), one, 1, one) for key in worth
    }
    holdings = {}
    for key, amount in worth.items():
        holdings[codes[key]] = holdings.get(codes[key], 0) + Decimal(amount)
    return value_collateral(holdings, terms, TABLES[regime].limits)


def test_the_worked_example_of_a_debt_account():
    gold = [row[0] for row in HAIRCUTS].index("gold")
    valuation = valued("debt_margin", {(0, 0): 100_000, (4, 0): 1_000_000, (gold, 0): 500_000})
    assert (valuation.total, valuation.value) == (1_480_000, 799_000)


assets = st.tuples(st.integers(0, len(HAIRCUTS) - 1), st.integers(0, 2))
amounts = st.decimals(Decimal("0.01"), Decimal(10**9), places=2)
books = st.dictionaries(assets, amounts, max_size=8)


@given(regime=st.sampled_from(ORDER), worth=books)
def test_the_value_never_exceeds_the_value_after_haircuts(regime, worth):
    percent = {key: HAIRCUTS[key[0]][3 + HAIRCUT_COLUMN[regime]] for key in worth}
    after_haircuts = sum(amount * percent[key] / 100 for key, amount in worth.items())
    assert 0 <= valued(regime, worth).value <= after_haircuts + Decimal("0.005")


@given(regime=st.sampled_from(ORDER), worth=books, asset=assets, amount=amounts)
def test_a_deposit_never_lowers_the_value(regime, worth, asset, amount):
    more = worth | {asset: worth.get(asset, 0) + amount}
    assert valued(regime, more).value >= valued(regime, worth).value
