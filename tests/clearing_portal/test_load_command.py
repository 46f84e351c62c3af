"""`manage.py load`. A test without a database fixture fails if the command touches one."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

from clearing_portal.marketdata.models import Price
from tests.clearing_portal.test_loading import BULLETIN
from tests.market import MONDAY

ROOT = Path(__file__).parents[2]
PRICES = f"date,code,price\n{MONDAY},IDX-DEC,10100.50\n"
BAD_PRICES = f"{PRICES}{MONDAY},IDX-FEB,abc\nMonday,IDX-FEB,1\n"
ODD_PRICES = f"Code,Price,Date,Note\r\nIDX-DEC, 10100.50 ,{MONDAY},x\r\n"
WARNING = "Warning: line 1, column note: The column is not used.\n"


@pytest.fixture
def load(tmp_path, capsys):
    def run(text, *arguments, encoding="utf-8"):
        path = tmp_path / "in.csv"
        path.write_bytes(text.encode(encoding))
        call_command("load", str(path), *arguments)
        return capsys.readouterr()

    return run


def stored():
    return list(Price.objects.filter(date=MONDAY).values_list("code", "price"))


def test_a_file_is_loaded_once_with_its_warnings_on_standard_error(market, load):
    out, err = load(ODD_PRICES)
    assert out == "Loaded in.csv as prices. Rows stored: 1; known already: 0.\n"
    assert err == WARNING
    assert "Nothing changed" in load(ODD_PRICES).out
    assert stored() == [("IDX-DEC", 10100.5)]


def test_a_refusal_names_each_line_column_and_cause(market, load):
    with pytest.raises(CommandError) as refused:
        load(BAD_PRICES)
    summary, first, second = str(refused.value).splitlines()
    assert "2 problems" in summary
    assert first.startswith("in.csv, line 3, column price: 'abc' is not a number")
    assert second.startswith("in.csv, line 4, column date: 'Monday' is not a date")
    assert stored() == []


def test_code_names_the_instrument_of_a_history(market, load):
    load(f"date,price\n{MONDAY},7\n", "--code", "IDX-FEB")
    assert stored() == [("IDX-FEB", 7)]


def test_kind_settles_a_doubt(load):
    both = f"date,code,price,source,rate\n{MONDAY},X,1,bist_repo,44\n"
    with pytest.raises(CommandError, match="does not tell what kind"):
        load(both, "--preview")
    assert load(both, "--preview", "--kind", "prices").out == f"date,code,price\n{MONDAY},X,1\n"


def test_a_wrong_kind_names_the_columns_that_it_lacks(load):
    with pytest.raises(CommandError, match=r"line 1, column source: .* needs this column"):
        load(PRICES, "--preview", "--kind", "overnight_rates")


def test_a_bulletin_previews_as_exchange_rates(load):
    assert load(BULLETIN, "--preview", encoding="iso-8859-9").out.splitlines() == [
        "date,currency,buying,selling",
        "2026-10-05,USD,50.1234,50.2",
        "2026-10-05,JPY,0.325,0.33",
        "2026-10-05,XDR,70,",
    ]


def test_a_risk_file_previews_as_tables_that_read_back_the_same(load):
    tables = load((ROOT / "tests/collateral/samples/small.spn").read_text(), "--preview").out
    parts = tables.rstrip().split("\n\n")
    assert [part.count("\n") for part in parts] == [5, 6, 2, 5, 1]
    assert [load(part, "--preview").out.rstrip() for part in parts] == parts


def test_a_missing_file_is_a_plain_error(tmp_path):
    with pytest.raises(CommandError, match=r"absent\.csv: No such file"):
        call_command("load", str(tmp_path / "absent.csv"))


@pytest.mark.parametrize(
    ("text", "status", "out", "err"),
    [(ODD_PRICES, 0, PRICES, WARNING), (BAD_PRICES, 1, "", "line 3, column price")],
    ids=["read", "refused"],
)
def test_a_preview_in_its_own_process_starts_no_database(tmp_path, text, status, out, err):
    path, home = tmp_path / "in.csv", tmp_path / "home"
    path.write_text(text)
    ours = {"CLEARING_HOME": str(home), "DJANGO_SETTINGS_MODULE": "clearing_portal.settings"}
    done = subprocess.run(
        [sys.executable, ROOT / "manage.py", "load", path, "--preview"],
        env={name: value for name, value in os.environ.items() if name != "DATABASE_URL"} | ours,
        capture_output=True,
        text=True,
        timeout=60,
    )
    assert (done.returncode, done.stdout) == (status, out)
    assert err in done.stderr
    assert "Traceback" not in done.stderr
    assert not list(tmp_path.rglob("PG_VERSION"))
