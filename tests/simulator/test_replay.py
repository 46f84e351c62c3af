import csv
import shutil
from contextlib import suppress
from pathlib import Path

import pytest

from clearing_portal.obligations.models import Obligation
from simulator.bench import command
from simulator.replay import running
from simulator.replay.reports import write_reports
from simulator.replay.scenario import ScenarioError, read_scenario

EXAMPLE = Path(__file__).parents[2] / "docs" / "example"


def report(folder, name, *columns):
    with (folder / f"{name}.csv").open(encoding="utf-8") as file:
        return [tuple(row[column] for column in columns) for row in csv.DictReader(file)]


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(EXAMPLE, tmp_path / "scenario")


def replay(folder, **more_rows):
    for name, rows in more_rows.items():
        with (folder / f"{name}.csv").open("a", encoding="utf-8") as file:
            file.write("\n".join(rows) + "\n")
    out = folder.parent / "out"
    out.mkdir()
    running.run(read_scenario(folder))
    write_reports(out)
    return out


def test_the_command_replays_the_example_and_leaves_nothing_behind(tmp_path):
    home, out = tmp_path / "home", tmp_path / "out"
    with command(str(home), "replay", str(EXAMPLE), "--out", str(out)) as process:
        assert process.wait(120) == 0

    # C1: 10 × 10 × 11,800 × 10% = 118,000 required, against 120,000 less a loss of 20,000.
    margin = report(out, "margin", "date", "account", "pnl", "required", "collateral", "deficit")
    assert margin[1] == (
        "2026-10-05", "KUZEY-C1", "-20000.00", "118000.00", "100000.00", "18000.00",
    )  # fmt: skip
    assert report(out, "calls", "account", "kind", "amount", "due", "status") == [
        ("KUZEY-C1", "margin", "18000.00", "2026-10-06 15:00:00", "met"),
        ("KUZEY-C2", "margin", "9000.00", "2026-10-06 15:00:00", "defaulted"),
    ]
    assert report(out, "defaults", "date", "account", "asset", "amount", "cured_at") == [
        ("2026-10-06", "KUZEY-C2", "TRY", "9000.00", "2026-10-06 15:20:00")
    ]
    assert ("KUZEY-FREE", "TRY", "43000.00") in report(
        out, "balances", "account", "asset", "quantity"
    )
    assert [report(out, name) for name in ("refusals", "charges", "obligations")] == [[], [], []]
    assert not (home / "postgresql" / "postmaster.pid").exists()
    assert len(list((home / "postgresql" / "base").iterdir())) == 3  # PostgreSQL's own


def test_a_refused_row_changes_nothing_and_the_replay_goes_on(db, folder):
    out = replay(
        folder,
        trades=[
            "T3,2026-10-05 10:00:00,NOTHING,KUZEY-C1,GUNEY-P,1,1,",
            "T4,2026-10-05 10:00:00,F_ENDEKS1226,KUZEY-C1,GUNEY-P,-1,1,",
            "T1,2026-10-05 11:00:00,F_ENDEKS1226,KUZEY-C1,GUNEY-P,7,12000,",
        ],
        movements=["V8,2026-10-05 09:00:00,deposit,KUZEY-P,TRY,70001", "V9,soon,deposit,X,TRY,1"],
    )
    refusals = dict(report(out, "refusals", "id", "reason"))
    assert list(refusals) == ["V9", "V8", "T3", "T4", "T1"]
    assert "KUZEY-FREE holds 70,000.00 TRY" in refusals["V8"]
    assert report(out, "calls", "amount") == [("18000.00",), ("9000.00",)]


def test_a_days_price_is_not_known_until_just_before_its_day_end(db, folder):
    # At 12,000 the 15 short contracts need 180,000. The day's 11,800 would free 3,000 more.
    out = replay(
        folder,
        movements=[
            "V8,2026-10-05 15:00:00,withdraw,GUNEY-P,TRY,320000.01",
            "V9,2026-10-05 15:00:00,withdraw,GUNEY-P,TRY,320000",
        ],
    )
    assert report(out, "refusals", "id") == [("V8",)]


def test_what_is_dated_before_the_start_is_known_and_no_earlier_step_runs(db, folder):
    (folder / "scenario.toml").write_text("start = 2026-10-06\nend = 2026-10-06")
    out = replay(folder)
    assert report(out, "margin", "date", "account", "pnl")[1] == (
        "2026-10-06",
        "KUZEY-C1",
        "-15000.00",
    )
    assert not Obligation.objects.filter(business_date="2026-10-05").exists()


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("scenario.toml", "start = 2026-10-06\nend = 2026-10-05", "in that order"),
        ("scenario.toml", "start = ", "scenario.toml"),
        ("scenario.toml", "start = 2050-01-03\nend = 2050-01-03", "beyond the calendar"),
        (
            "scenario.toml",
            'start = 2026-10-05\nend = 2026-10-05\ninclude = ["x.spn"]',
            "x.spn: No such",
        ),
        ("prices.csv", "date,code,price\n2026-10-05,X,y", "prices.csv, line 2, column price"),
        ("members.csv", None, "accounts.csv, line 2, column member"),
    ],
)
def test_a_bad_scenario_names_the_file_and_the_cause(db, folder, name, text, words):
    with suppress(FileNotFoundError):
        (folder / name).write_text(text) if text else (folder / name).unlink()
    with pytest.raises(ScenarioError, match=words):
        replay(folder)


def test_trades_of_one_second_count_towards_a_call_in_file_order(db, folder):
    out = replay(
        folder,
        trades=[
            "T3,2026-10-06 10:00:00,F_ENDEKS1226,GUNEY-P,KUZEY-C2,1,11800,",
            "T4,2026-10-06 10:00:00,F_ENDEKS1226,KUZEY-C2,GUNEY-P,1,11800,",
        ],
    )
    assert report(out, "calls", "status") == [("met",), ("met",)]
