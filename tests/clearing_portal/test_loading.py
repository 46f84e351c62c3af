"""Reading files, and the promises that every feed keeps."""

from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest
from django.apps import apps

from clearing_portal.access.actors import COMMAND_LINE
from clearing_portal.clock.queries import now
from clearing_portal.loading import reading
from clearing_portal.loading.documents import FileRefused, Report
from clearing_portal.loading.models import Load
from clearing_portal.loading.operations import load_file
from clearing_portal.loading.queries import data_version
from clearing_portal.loading.registry import FEEDS
from clearing_portal.loading.writing import as_csv
from clearing_portal.marketdata import queries as marketdata
from clearing_portal.marketdata.models import Asset, ExchangeRate, Price
from tests.market import MONDAY, TUESDAY

REAL = Path(__file__).parents[2] / "../shared/real"
DAY = date(2026, 9, 28)
LOSSES = ",".join(["1"] * 16)
NOW = f"{MONDAY} 09:00:00"
# For each feed: a header, a good row, and bad rows with the column and the cause to report.
FILES = {
    "members": (
        "code,name,kind,market,membership,risk_limit,capital_group",
        "C,Örnek C,bank,viop,general,5000000,",
        ("D,Örnek D,fund,viop,direct,,", "kind", "not one of"),
        ("E,Örnek E,bank,viop,direct,-1,", "risk_limit", "below 0"),
        ("B,Örnek B,brokerage,viop,direct,,", "kind", "cannot change"),
    ),
    "assessments": (
        "member,date,equity,rating,custody_licence",
        "A,2026-06-30,500000000,B,general",
        ("B,2026-06-30,1,Z,", "rating", "not on the rating scale"),
        ("X,2026-06-30,1,A,", "member", "no member X"),
    ),
    "interest_rates": (
        "date,market,rate",
        f"{MONDAY},viop,39.75",
        (f"{TUESDAY},viop,40", "date", "still to come"),
        ("2026-09-27,viop,40", "date", "not a business day"),
        (f"{MONDAY},debt,-1", "rate", "below 0"),
        ("2026-09-25,debt,3975", "rate", "too large"),
        (f"{MONDAY},equity,40", "market", "not one of"),
    ),
    "intraday_prices": (
        "at,code,price,bid,ask",
        "2026-09-28 08:30:00,USD,,50.1,50.2",
        ("2026-09-28 09:00:01,IDX-DEC,10000,,", "at", "still to come"),
        ("2026-09-28 08:30,NONE,1,,", "code", "is called NONE"),
        ("2026-09-28 08:31,USD,,50.3,50.2", "bid", "above the ask"),
        ("2026-09-28 08:32,USD,,50.3,", "price", "a bid and an ask"),
    ),
    "accounts": (
        "code,member,market,type",
        "A-C3,A,viop,client",
        ("A-C4,A,viop,free", "type", "not one of"),
        ("Z-P,Z,viop,portfolio", "member", "no member Z"),
    ),
    "instruments": (
        "code,class,currency,maturity,capital_group",
        "BOND,gdds,TRY,2027-05-05,",
        ("B2,gdds,TRY,,", "maturity", "needs a maturity"),
        ("B3,gold,TRY,2027-05-05,", "maturity", "Only a debt security"),
        ("B4,gold,XXX,,", "currency", "not a known currency"),
        ("IDX-DEC,gold,TRY,,", "code", "code of a contract"),
        ("USD,gold,USD,,", "class", "cannot change"),
    ),
    "contracts": (
        "code,group,kind,expiry,strike,multiplier,settlement",
        "IDX-PUT,IDX,put,2026-12-31,9000,10,cash",
        ("C2,IDX,call,2026-12-31,,10,cash", "strike", "needs a strike"),
        ("C3,IDX,future,2026-12-31,5,10,cash", "strike", "has no strike"),
        ("C4,IDX,future,2026-12-31,,0,cash", "multiplier", "above 0"),
        ("USD,IDX,future,2026-12-31,,10,cash", "code", "code of an instrument"),
        ("IDX-DEC,IDX,future,2026-12-31,,100,cash", "multiplier", "cannot change"),
    ),
    "prices": (
        "date,code,price",
        f"{MONDAY},IDX-DEC,10100.5",
        ("28.09.2026,IDX-FEB,1", "date", "not a date"),
        ("2026-02-30,IDX-FEB,1", "date", "not a date"),
        (f"{MONDAY},IDX FEB,1", "code", "not a code"),
        (f"{MONDAY},,1", "code", "empty"),
        (f'{MONDAY},IDX-FEB,"10.100,5"', "price", "not a number"),
        (f"{MONDAY},IDX-FEB,NaN", "price", "not a number"),
        (f"{MONDAY},IDX-FEB,1e3", "price", "not a number"),
        (f"{MONDAY},IDX-FEB,-1", "price", "below 0"),
        (f"{MONDAY},IDX-FEB,1000000000", "price", "too large"),
        (f"{MONDAY},IDX-FEB,0.123456789", "price", "8 decimals"),
        (f"{MONDAY},IDX-FEB", "price", "Cells in the row: 2"),
        (f"{MONDAY},IDX-FEB,10100,5", "price", "Cells in the row: 4"),
        (f"{MONDAY},IDX-DEC,10100.6", "code", "Line 2 has the same"),
    ),
    "fx_rates": (
        "date,currency,buying,selling",
        f"{MONDAY},HUF,0.14,0.15",
        (f"{MONDAY},TRY,1,1", "currency", "TRY itself"),
        (f"{MONDAY},EURO,1,1", "currency", "three letters"),
        (f"{MONDAY},EUR,1,x", "selling", "not a number"),
    ),
    "overnight_rates": (
        "date,source,rate",
        f"{MONDAY},bist_repo,44",
        (f"{MONDAY},libor,44", "source", "not one of"),
        (f"{MONDAY},cbrt_interbank,44%", "rate", "not a number"),
    ),
    "risk_parameters": (
        "date,group,price_scan,calendar_charge,short_option_minimum",
        f"{MONDAY},IDX,0.12,1500,160",
        (f"{MONDAY},G2,12,1500,", "price_scan", "fraction"),
        (f"{MONDAY},G3,0.12,,", "calendar_charge", "empty"),
    ),
    "risk_arrays": (
        "date,code,delta,delta_scale," + ",".join(f"loss_{n}" for n in range(1, 17)),
        f"{MONDAY},IDX-CALL,0.3,,{LOSSES}",
        (f"{MONDAY},IDX-DEC,1,,{LOSSES}x", "loss_16", "not a number"),
        (f"{MONDAY},NOPE,1,,{LOSSES}", "code", "no contract NOPE"),
    ),
    "spreads": (
        "date,priority,first_group,first_ratio,second_group,second_ratio,credit_rate",
        f"{MONDAY},1,IDX,1,ABC,20,0.5",
        (f"{MONDAY},2,IDX,1,IDX,1,0.5", "second_group", "different groups"),
        (f"{MONDAY},3,IDX,0,ABC,1,0.5", "first_ratio", "above 0"),
        (f"{MONDAY},4,IDX,1,ABC,1,50", "credit_rate", "fraction"),
    ),
    "trades": (
        "id,at,instrument,buyer,seller,quantity,price,value_date",
        f"X1,{NOW},IDX-DEC,A-C1,B-P,1,10000,",
        (f"X2,{NOW},IDX-DEC,A-C1,B-P,ten,10000,", "quantity", "not a number"),
        (f"X3,{NOW},IDX-DEC,A-C1,NOPE,1,10000,", "seller", "no account NOPE"),
    ),
    "movements": (
        "id,at,action,account,asset,quantity",
        f"X1,{NOW},receive,A-FREE,TRY,100",
        (f"X2,{NOW},borrow,A-FREE,TRY,100", "action", "not one of"),
        (f"X3,{NOW},receive,A-FREE,NOPE,100", "asset", "no instrument NOPE"),
    ),
}
BULLETIN = """<?xml version="1.0" encoding="ISO-8859-9"?>
<Tarih_Date Tarih="05.10.2026" Date="10/05/2026">
<Currency Kod="USD" CurrencyCode="USD"><Unit>1</Unit><Isim>DOLAR ŞĞİ</Isim>
  <ForexBuying>50.1234</ForexBuying><ForexSelling>50.2</ForexSelling>
  <BanknoteBuying>49</BanknoteBuying></Currency>
<Currency Kod="JPY" CurrencyCode="JPY"><Unit>100</Unit>
  <ForexBuying>32.5</ForexBuying><ForexSelling>33</ForexSelling></Currency>
<Currency Kod="XDR" CurrencyCode="XDR"><Unit>1</Unit>
  <ForexBuying>70</ForexBuying><ForexSelling/></Currency>
</Tarih_Date>"""


def books():
    """Every stored row, but for the record of the attempt itself."""
    return {
        model.__name__: sorted(map(repr, model._base_manager.values_list()))
        for label in ("clearing_portal", "members", "settlement", "collateral")
        for model in apps.get_app_config(label).get_models()
        if model.__name__ not in ("Load", "Event")
    }


def load(content):
    return load_file(actor=COMMAND_LINE, name="test", content=content).load


def problems(content, **options):
    """What reading finds, whether or not it can go on to the end."""
    report = Report()
    try:
        reading.read(content, report, **options)
    except FileRefused as refusal:
        return refusal.problems
    return report.problems


def test_every_feed_has_a_file_here():
    assert set(FILES) == set(FEEDS)


@pytest.mark.parametrize("kind", FILES)
def test_every_bad_row_is_reported_and_nothing_is_stored(market, kind):
    header, good, *bad = FILES[kind]
    before = books()
    with pytest.raises(FileRefused) as refused:
        market.load(header, good, *(row for row, _, _ in bad))
    found = refused.value.problems
    assert [(p.line, p.column) for p in found] == [(n, row[1]) for n, row in enumerate(bad, 3)]
    for problem, (_, _, cause) in zip(found, bad, strict=True):
        assert cause in problem.cause
    assert books() == before
    attempt = Load.objects.latest("pk")
    assert (attempt.status, attempt.kind, len(attempt.problems)) == ("refused", kind, len(bad))


@pytest.mark.parametrize("kind", FILES)
def test_loading_twice_changes_nothing(market, kind):
    header, good, *_ = FILES[kind]
    first = market.load(header, good).load
    assert (first.kind, first.stored, first.known) == (kind, 1, 0)
    before = books()
    assert market.load(header, good).repeated
    if kind != "spreads":  # a list of spreads replaces the last one whole
        resaved = market.load(header, good, "").load
        assert (resaved.stored, resaved.known) == (0, 1)
    assert books() == before


@pytest.mark.parametrize("kind", FILES)
def test_a_kind_is_recognised_in_any_column_order_and_written_back_clean(kind):
    header, good, *_ = FILES[kind]
    untidy = (" , ".join(reversed(row.split(","))) for row in (header.upper(), good))
    document = reading.read("\r\n\r\n".join(untidy).encode("utf-8-sig"), Report())
    assert document.kind == kind
    assert as_csv(document) == f"{header}\n{good}\n"


def test_a_refused_file_loads_once_its_cause_is_gone(market):
    lines = "code,member,market,type", "C-P,C,viop,portfolio"
    with pytest.raises(FileRefused):
        market.load(*lines)
    market.load(*FILES["members"][:2])
    assert market.load(*lines).load.stored == 1


@pytest.mark.parametrize(
    ("content", "options", "line", "column", "cause"),
    [
        (b"\n \n", {}, None, "", "empty"),
        (b"colour,size\n1,2", {}, 1, "", "does not tell"),
        (b"date;code;price", {}, 1, "", "commas"),
        (b"code,member,market", {}, 1, "type", "needs this column"),
        (b"date,code,price,price", {}, 1, "price", "twice"),
        (b"date,code,price", {"code": "X"}, 1, "", "has a code column"),
        (b"date,code,price", {"kind": "nope"}, None, "", "no kind of file"),
        (b"date,code,price", {"kind": "risk_file"}, None, "", "must be XML"),
        (b"date,code,price\n2026-09-28,\xde,1", {}, 2, "", "not UTF-8"),
        (b"date,code,price\n2026-09-28,\0,1", {}, 2, "", "NUL"),
        (b'date,code,price\n2026-09-28,"X,1\n', {}, 2, "", "not valid CSV"),
        (b'\ndate,code,price,note\n\n2026-09-28,X,1,"a\nb"\nx,X,1,', {}, 6, "date", "not a date"),
        (b"<html/>", {}, 1, "", "root element html"),
        (b"<Tarih_Date/>", {"kind": "prices"}, None, "", "not prices"),
        (b"<!DOCTYPE Tarih_Date><Tarih_Date/>", {}, None, "", "DOCTYPE"),
        (b'<Tarih_Date Tarih="31.02.2026"/>', {}, 1, "Tarih", "needs a date"),
        (b'<Tarih_Date Tarih="28.09.2026"/>', {}, 1, "", "no rates"),
    ],
)
def test_an_unreadable_file_says_why(content, options, line, column, cause):
    [problem] = problems(content, **options)
    assert (problem.line, problem.column) == (line, column)
    assert cause in problem.cause


def test_each_bad_cell_of_a_row_is_reported():
    found = problems(b"date,code,price\nx,,y")
    assert [problem.column for problem in found] == ["date", "code", "price"]


def test_utf_16_from_a_spreadsheet_is_read():
    text = "\n".join(FILES["members"][:2]) + "\n"
    assert as_csv(reading.read(text.encode("utf-16"), Report())) == text


def test_harmless_oddities_are_warnings(market):
    loaded = market.load(
        "date,code,price,note",
        f"{MONDAY},IDX-DEC,5,",
        f"{MONDAY},IDX-DEC,5.0,",
        f"{MONDAY},IDX-FEB,0,",
        f"{MONDAY},IDX-CALL,,",
        f"{MONDAY},NOPE,7,",
    ).load
    places = sorted((warning["line"], warning["column"]) for warning in loaded.warnings)
    assert places == [(1, "note"), (3, ""), (4, "price"), (5, "price"), (6, "code")]
    stored = Price.objects.filter(date=MONDAY).values_list("code", "price")
    assert dict(stored) == {"IDX-DEC": 5, "NOPE": 7}


def test_a_corrected_price_wins_and_the_earlier_one_is_kept(market):
    market.price(10_100)
    before = data_version(now())
    market.price(10_010)
    assert marketdata.prices(["IDX-DEC"], DAY) == {"IDX-DEC": (10_010, DAY)}
    assert marketdata.prices(["IDX-DEC"], DAY, before) == {"IDX-DEC": (10_100, DAY)}


def test_an_old_file_does_not_undo_a_correction_but_a_new_one_can(market):
    for price in ("10100", "10010", "10100"):
        market.price(price)
    assert marketdata.prices(["IDX-DEC"], DAY)["IDX-DEC"].value == 10_010
    market.price("10100.00")
    assert marketdata.prices(["IDX-DEC"], DAY)["IDX-DEC"].value == 10_100


def test_a_price_serves_by_its_date_and_not_by_when_it_was_loaded(market):
    market.price(10_100)
    market.load("date,code,price", "2026-09-25,IDX-DEC,1", f"{TUESDAY},IDX-DEC,2")
    assert marketdata.prices(["IDX-DEC"], DAY) == {"IDX-DEC": (10_100, DAY)}


def test_one_history_may_be_loaded_for_two_codes(market):
    for code in ("IDX-DEC", "IDX-FEB"):
        market.load("date,price", f"{MONDAY},7", code=code)
    assert set(Price.objects.filter(price=7).values_list("code")) == {("IDX-DEC",), ("IDX-FEB",)}


def test_a_share_may_change_index_and_keeps_what_the_file_does_not_mention(market):
    market.load("code,class,currency,capital_group", "SHARE,share_bist100,TRY,GROUP-A")
    market.load("code,class,currency", "SHARE,share_bist30,TRY")
    share = Asset.objects.get(code="SHARE")
    assert (share.asset_class, share.capital_group) == ("share_bist30", "GROUP-A")
    market.load("code,class,currency,capital_group", "SHARE,share_bist30,TRY,")
    assert Asset.objects.get(code="SHARE").capital_group == ""


def rates(day):
    return {r.currency: (r.buying, r.selling) for r in ExchangeRate.objects.filter(date=day)}


def test_the_bulletin_gives_rates_for_one_unit(empty_market):
    assert load(BULLETIN.encode("iso-8859-9")).kind == "cbrt_bulletin"
    assert rates("2026-10-05") == {
        "USD": (Decimal("50.1234"), Decimal("50.2")),
        "JPY": (Decimal("0.325"), Decimal("0.33")),
        "XDR": (70, None),
    }
    assert load(BULLETIN.encode("iso-8859-9") + b"\n").known == 3


def test_every_bad_rate_of_a_bulletin_is_reported(empty_market):
    bad = BULLETIN.replace("50.1234", "50,1234").replace("<Unit>100", "<Unit>0")
    with pytest.raises(FileRefused) as refused:
        load(bad.encode("iso-8859-9"))
    assert [(p.line, p.column) for p in refused.value.problems] == [(3, "buying"), (6, "Unit")]
    assert rates("2026-10-05") == {}


@pytest.mark.parametrize(
    ("day", "buying"),
    [
        ("2026-09-28", {"USD": "48.9008", "JPY": "0.310524", "XDR": "66.5646"}),
        ("2016-03-15", {"USD": "2.8852", "AUD": "2.1483"}),
    ],
)
def test_the_central_banks_own_bulletins(empty_market, day, buying):
    path = REAL / f"cbrt-rates-{day.replace('-', '')}.xml"
    if not path.exists():
        pytest.skip(f"{path.name} is not in ../shared/real")
    content = path.read_bytes()
    assert load(content).stored == content.count(b"<Currency ")
    stored = rates(day)
    assert {code: stored[code][0] for code in buying} == {c: Decimal(b) for c, b in buying.items()}
