"""Reading SPAN risk files: a small invented one, and Takasbank's own where it is at hand."""

import re
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest

from clearing_portal.access.actors import COMMAND_LINE
from clearing_portal.loading.documents import FileRefused
from clearing_portal.loading.operations import load_file
from clearing_portal.marketdata.models import Contract, Price
from collateral.parameters.models import GroupParameters, InterGroupSpread, RiskArray
from tests.collateral.test_portfolio import SAMPLE, requirements
from tests.market import MONDAY, TUESDAY

TEXT = SAMPLE.read_text()
REAL = Path(__file__).parents[2] / "../shared/real/takasbank-risk-file-20160517.spn"
TABLES = (Contract, Price, GroupParameters, RiskArray, InterGroupSpread)
SPREAD = {"IDX:202612S0": 1, "ABC:202612S0": -20}
NO_SPREADS = re.sub(r"<interSpreads>.*</interSpreads>", "", TEXT, flags=re.DOTALL)


def counts():
    return [table.objects.count() for table in TABLES]


def edited(old, new):
    assert old in TEXT
    return TEXT.replace(old, new, 1)


def line_of(text):
    return TEXT[: TEXT.index(text)].count("\n") + 1


def test_contracts_are_named_by_product_period_and_strike(empty_market):
    assert empty_market.load(TEXT).load.kind == "risk_file"
    december, february = date(2026, 12, 31), date(2027, 2, 26)
    terms = ("code", "group", "kind", "expiry", "strike", "multiplier", "settlement")
    assert set(Contract.objects.values_list(*terms)) == {
        ("IDX:202612S0", "IDX", "future", december, None, 10, "cash"),
        ("IDX:202702S0", "IDX", "future", february, None, 10, "cash"),
        ("IDX:202612S0:C:11000", "IDX", "call", december, 11000, 10, "cash"),
        ("IDX:202612S0:P:9750.5", "IDX", "put", december, Decimal("9750.5"), 10, "cash"),
        ("ABC:202612S0", "ABC", "future", december, None, 100, "physical"),
    }


def test_prices_parameters_and_arrays_take_the_files_date(empty_market):
    empty_market.load(TEXT)
    assert dict(Price.objects.filter(date=MONDAY).values_list("code", "price")) == {
        "IDX": 9900,
        "IDX:202612S0": 10000,
        "IDX:202702S0": 10200,
        "IDX:202612S0:C:11000": 150,
        "IDX:202612S0:P:9750.5": 120,
        "ABC:202612S0": 50,
    }
    group = GroupParameters.objects.get(date=MONDAY, group="IDX")
    assert (group.calendar_charge, group.short_option_minimum) == (1200, 160)
    put = RiskArray.objects.get(date=MONDAY, contract__kind="put")
    assert (put.delta, put.losses[0], put.losses[15]) == (-0.25, -150, -4500)


def test_margin_on_the_sample(empty_market):
    empty_market.load(TEXT)
    result = requirements(
        SPREAD, {"IDX:202612S0": 1, "IDX:202702S0": -1}, {"IDX:202612S0:C:11000": -1}
    )
    assert [result.of(n) for n in range(3)] == [(9000 + 12_000) // 2, 1200, 4800 + 1500]


def test_a_links_scale_is_the_delta_scale(empty_market):
    empty_market.load(edited("<pfId>4</pfId><sc>1</sc>", "<pfId>4</pfId><sc>0.5</sc>"))
    assert RiskArray.objects.get(contract__group="ABC").delta_scale == 0.5


def test_a_known_contract_keeps_its_code_and_gets_the_price_and_array(market):
    market.load(TEXT)
    assert set(Contract.objects.values_list("code", flat=True)) == {
        *("IDX-DEC", "IDX-FEB", "IDX-CALL"),
        *("IDX:202612S0:P:9750.5", "ABC:202612S0"),
    }
    assert Price.objects.get(code="IDX-FEB", date=MONDAY).price == 10200
    assert requirements({"IDX-DEC": 1}).of(0) == 9000


def test_a_contract_of_another_size_is_another_contract(market):
    market.load(edited("<p>10000</p><cvf>10</cvf>", "<p>10000</p><cvf>1</cvf>"))
    assert Contract.objects.get(code="IDX:202612S0").multiplier == 1
    assert requirements({"IDX-DEC": 1}).of(0) == 10_000


def test_loading_twice_changes_nothing(empty_market):
    first = empty_market.load(TEXT)
    second = empty_market.load(TEXT)
    assert (second.repeated, second.load) == (True, first.load)
    assert counts() == [5, 6, 2, 5, 1]


def test_the_next_days_file_adds_no_contracts(market):
    market.load(TEXT)
    market.load(edited("20260928", "20260929"))
    assert Contract.objects.count() == 5
    assert RiskArray.objects.filter(contract__code="IDX-DEC").count() == 2


def test_a_file_without_spreads_ends_the_credits(empty_market):
    empty_market.load(TEXT)
    empty_market.load(NO_SPREADS.replace("20260928", "20260929"))
    assert requirements(SPREAD, day=MONDAY).of(0) == 10_500
    assert requirements(SPREAD, day=TUESDAY).of(0) == 21_000


def test_a_correction_may_withdraw_the_days_spreads(empty_market):
    empty_market.load(TEXT)
    empty_market.load(NO_SPREADS)
    assert requirements(SPREAD).of(0) == 21_000


def test_a_correction_of_a_price_keeps_the_spreads(empty_market):
    empty_market.load(TEXT)
    empty_market.load(edited("<p>50</p>", "<p>51</p>"))
    assert requirements(SPREAD).of(0) == 10_500


def test_a_product_in_another_currency_is_left_out_with_a_warning(empty_market):
    text = edited("ABC</pfCode><currency>TRY", "ABC</pfCode><currency>USD")
    [warning] = empty_market.load(text).load.warnings
    assert warning["line"] == line_of("ABC</pfCode>")
    assert "ABC is left out" in warning["cause"]
    assert not Contract.objects.filter(group="ABC").exists()


@pytest.mark.parametrize(
    ("old", "new", "where", "column", "cause"),
    [
        ("4.00", "3.00", "<spanFile>", "fileFormat", "Only SPAN 4.00"),
        ("20260928", "20261328", "<pointInTime>", "date", "not a date"),
        (
            "</spanFile>",
            "<pointInTime><clearingOrg/></pointInTime></spanFile>",
            "<spanFile>",
            "",
            "one clearingOrg",
        ),
        ("<p>50</p>", "<p>50</q>", "<p>50</p>", "", "not well formed"),
        ("<p>50</p>", "<p>5O</p>", "<p>50</p>", "price", "not a number"),
        ("<cvf>100</cvf>", "", "<p>50</p>", "multiplier", "empty"),
        ("20270226", "soon", "20270226", "expiry", "not a date"),
        ("<o>P</o>", "<o>X</o>", "<o>P</o>", "kind", "not one of"),
        ("<k>9750.50</k>", "", "<o>P</o>", "strike", "needs a strike"),
        ("<a>470</a>", "", "<o>C</o>", "opt", "16 values, and has 15"),
        ("<a>470</a>", "<a>NaN</a>", "<ra><r>1</r>\n          <a>-200", "loss_16", "not a number"),
        ("<pfId>4</pfId><sc>", "<pfId>9</pfId><sc>", "ABC</pfCode>", "futPf", "No ccDef"),
        ("<intraTiers>", "<intraTiers><tier/>", "<ccDef>", "ccDef", "one even tier"),
        ("<riskExponent>0", "<riskExponent>2", "<ccDef>", "ccDef", "riskExponent"),
        ("<chargeMeth>W", "<chargeMeth>S", "<chargeMeth>W", "dSpread", "method W"),
        ("<val>0.5</val>", "<val>50</val>", "<chargeMeth>W", "credit_rate", "fraction"),
    ],
)
def test_a_bad_file_is_refused_whole_with_its_line(empty_market, old, new, where, column, cause):
    with pytest.raises(FileRefused) as refused:
        empty_market.load(edited(old, new))
    [problem] = refused.value.problems
    assert (problem.line, problem.column) == (line_of(where), column)
    assert cause in problem.cause
    assert counts() == [0] * len(TABLES)


def test_every_bad_contract_is_reported(empty_market):
    with pytest.raises(FileRefused) as refused:
        empty_market.load(edited("<p>50</p>", "<p>-1</p>").replace("<p>150</p>", "<p>x</p>"))
    lines = [problem.line for problem in refused.value.problems]
    assert lines == [line_of("<p>150</p>"), line_of("<p>50</p>")]


@pytest.mark.skipif(not REAL.exists(), reason="Takasbank's risk file is not in ../shared/real")
def test_takasbanks_own_file(empty_market):
    content = REAL.read_bytes()
    load_file(actor=COMMAND_LINE, name=REAL.name, content=content)
    assert Contract.objects.exclude(kind="future").count() == content.count(b"<opt>") == 2628
    assert RiskArray.objects.count() == Contract.objects.count()
    assert InterGroupSpread.objects.count() == content.count(b"<chargeMeth>W<")
    assert Contract.objects.get(code="AKBNKE:201605S0:C:6").expiry == date(2016, 5, 31)

    result = requirements({"XU030:201606S0": 10, "GARANE:201606S0": -100}, day="2016-05-17")
    assert result.margins.scan[0] == 9550 + 9000
    assert result.margins.credit[0] == pytest.approx(4591.35 + 5400, abs=0.005)
    assert result.of(0) == Decimal("8558.65")

    before = counts()
    assert load_file(actor=COMMAND_LINE, name="again.spn", content=content).repeated
    assert counts() == before
