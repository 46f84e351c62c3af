import io
import threading
import time
from dataclasses import replace
from datetime import date

import pytest
from django.core.management import CommandError, call_command
from django.db import connection, connections, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext

from clearing_portal import bulk
from clearing_portal.alerts.models import Alert
from clearing_portal.audit import operations as audit
from clearing_portal.audit.models import Event
from clearing_portal.clock.queries import held_at
from clearing_portal.refusals import NotAllowed, Refusal
from clearing_portal.seals import grouping, hashing, operations, tables
from clearing_portal.seals.checks import check_everything
from clearing_portal.seals.models import RecordGroup, Seal, Verification
from clearing_portal.timetable import operations as timetable
from clearing_portal.timetable.models import StepRun
from clearing_portal.timetable.registry import STEPS
from simulator.demo import market as demo
from tests.market import MONDAY, THURSDAY, TUESDAY, WEDNESDAY, at
from tests.populated import populate

EXTRA_HISTORY_ROW = """
    CREATE TEMPORARY TABLE forged AS SELECT * FROM members_historicalmember LIMIT 1;
    UPDATE forged SET history_id = {}, name = 'Forged';
    INSERT INTO members_historicalmember SELECT * FROM forged
"""


def tamper(statements):
    """Run SQL with the triggers off, as the database's owner can."""
    connection.check_constraints()
    bulk.run(f"SET session_replication_role = replica; {statements}")
    bulk.run("RESET session_replication_role")


def found():
    return [each["name"].removeprefix("finding.") for each in check_everything().findings]


def verify(*arguments):
    out = io.StringIO()
    call_command("verify", *arguments, stdout=out)
    return out.getvalue()


@pytest.fixture
def sealed(market):
    populate(market)
    market.run_to(f"{THURSDAY} 09:00")
    return market


def test_each_day_is_chained_to_the_one_before_and_no_row_is_left_out(sealed):
    seals = list(Seal.objects.order_by("pk"))
    assert [str(seal.date) for seal in seals] == [MONDAY, TUESDAY, WEDNESDAY]
    assert [seal.previous for seal in seals] == ["", seals[0].digest, seals[1].digest]
    assert f"Sealed up to {WEDNESDAY}: {seals[2].digest}" in verify()
    assert Event.objects.filter(name="verification.passed", actor="(command line)").exists()

    operations.seal_day(at(THURSDAY).date(), at(f"{THURSDAY} 09:00"))
    for table, model in tables.sealed_models().items():
        groups = RecordGroup.objects.filter(table=table)
        assert sum(group.rows for group in groups) == model._base_manager.count(), table


def test_every_table_that_the_database_protects_is_sealed(db):
    protected = "SELECT tgrelid::regclass::text FROM pg_trigger WHERE tgname LIKE '%append_only%'"
    chain = {label.replace(".", "_") for label in tables.THE_CHAIN}
    assert {name for (name,) in bulk.run(protected)} == set(tables.sealed_models()) | chain


def test_a_row_deleted_from_any_sealed_table_is_found(sealed):
    for table in set(RecordGroup.objects.values_list("table", flat=True)):
        key = tables.sealed_models()[table]._meta.pk.column
        with transaction.atomic():
            tamper(
                f"DELETE FROM {table} WHERE {key} = (SELECT {key} FROM {table} ORDER BY 1 LIMIT 1)"
            )
            assert check_everything().findings[0]["data"]["table"] == table
            transaction.set_rollback(True)


@pytest.mark.parametrize(
    ("statement", "first"),
    [
        (
            "UPDATE members_historicalmember SET name = name || ' '",
            rf"members_historicalmember history_id .*, sealed for {MONDAY}, was altered",
        ),
        (
            "UPDATE clearing_portal_event SET actor = 'x' WHERE name = 'default.opened'",
            rf"clearing_portal_event id .*, sealed for {TUESDAY}, was altered",
        ),
        (
            "UPDATE clearing_portal_entry SET at = at + interval '1 microsecond'",
            rf"clearing_portal_entry id .*, sealed for {MONDAY}, was altered",
        ),
        (
            "UPDATE clearing_portal_posting SET quantity = quantity * 2;"
            "UPDATE clearing_portal_balance SET quantity = quantity * 2",
            "clearing_portal_posting",
        ),
        ("UPDATE collateral_call SET already_called = 0.01", "collateral_call, sealed for"),
        ("UPDATE clearing_portal_upload SET content = 'other'", "clearing_portal_upload"),
        (EXTRA_HISTORY_ROW.format(-1), "members_historicalmember .* Rows sealed: 3; rows now: 4"),
        (EXTRA_HISTORY_ROW.format("1000000"), "Rows were added to members_historicalmember"),
        ("ALTER TABLE settlement_trade DROP COLUMN load_id", "settlement_trade .* cannot be read"),
        ("UPDATE clearing_portal_recordgroup SET through = through - 1", "was itself altered"),
        ("DELETE FROM clearing_portal_sealedkey", "collateral_call, sealed for"),
        (f"DELETE FROM clearing_portal_seal WHERE date = '{TUESDAY}'", "does not follow"),
        (f"DELETE FROM clearing_portal_seal WHERE date = '{WEDNESDAY}'", "removed or replaced"),
        ("UPDATE clearing_portal_balance SET quantity = quantity + 1", "The balance of"),
        ("DELETE FROM clearing_portal_balance", "The balance of .* is 0"),
    ],
)
def test_verify_names_the_first_thing_that_was_altered(sealed, statement, first):
    with transaction.atomic():
        tamper(statement)
        with pytest.raises(CommandError, match=f"^[^\n]*{first}") as failure:
            verify()
        assert failure.value.returncode == 1
        assert Verification.objects.last().verdict == "failed"
        assert "Verification failed" in str(Alert.objects.get(name="verification.failed"))
        transaction.set_rollback(True)


def test_a_balanced_entry_slipped_into_a_sealed_day_is_found_also_after_the_next_seal(sealed):
    tamper("""
        CREATE TEMPORARY TABLE model AS SELECT * FROM clearing_portal_entry ORDER BY id LIMIT 1;
        INSERT INTO clearing_portal_entry
            (reference, kind, at, legs, takes_losses, actor, action_id)
        SELECT 'forged', kind, at, legs, takes_losses, actor, action_id FROM model;
        INSERT INTO clearing_portal_posting (entry_id, account_id, asset_id, quantity)
        SELECT (SELECT max(id) FROM clearing_portal_entry), account_id, asset_id, quantity
        FROM clearing_portal_posting WHERE entry_id = (SELECT id FROM model);
        UPDATE clearing_portal_balance b SET quantity = (
            SELECT sum(quantity) FROM clearing_portal_posting
            WHERE account_id = b.account_id AND asset_id = b.asset_id)
    """)
    assert found() == ["backdated"]
    sealed.run_to("2026-10-02 01:00")
    assert found() == ["backdated"]


def test_the_ledger_is_checked_before_any_seal(market):
    assert "No day has been sealed yet" in verify("--read-only")
    assert not Verification.objects.exists()
    with transaction.atomic():
        tamper("DELETE FROM clearing_portal_posting WHERE quantity < 0")
        assert set(found()) == {"unbalanced", "miscounted", "misstated"}
        transaction.set_rollback(True)
    with transaction.atomic():
        tamper("DELETE FROM clearing_portal_entry")
        assert set(found()) == {"entry_missing"}
        transaction.set_rollback(True)


def test_a_kept_hash_shows_a_chain_that_was_made_again(sealed):
    assert "intact" in verify("--hash", Seal.objects.first().digest.upper())
    with pytest.raises(CommandError, match="No seal has the hash"):
        verify("--hash", "0" * 64)
    with pytest.raises(CommandError, match="64 characters"):
        verify("--hash", "abc")


def test_seals_outlast_migrations(sealed, monkeypatch):
    connection.check_constraints()
    bulk.run("""
        ALTER TABLE clearing_portal_event ADD COLUMN origin text NOT NULL DEFAULT 'page';
        ALTER TABLE clearing_portal_payment ALTER amount TYPE numeric(30, 6), ALTER means TYPE text;
        ALTER TABLE collateral_call RENAME already_called TO earlier;
        ALTER TABLE collateral_call RENAME TO collateral_demand
    """)
    monkeypatch.setitem(tables.RENAMED, "collateral_call", "collateral_demand")
    monkeypatch.setitem(tables.RENAMED, "collateral_demand.already_called", "earlier")
    assert found() == []


def test_the_hashed_bytes_never_change(db):
    """Stored seals depend on them. If this fails, keep this version and add another."""
    bulk.run(r"""
        SET LOCAL TimeZone = 'Asia/Tokyo'; SET LOCAL DateStyle = 'German';
        SET LOCAL bytea_output = 'escape'; SET LOCAL extra_float_digits = -3;
        CREATE TEMPORARY TABLE sample AS SELECT 1 AS id, 1.50 AS a, DATE '2026-09-28' AS b,
        TIMESTAMPTZ '2026-09-28 15:00:00.5+03' AS c, '\x00ff'::bytea AS d, 0.1::float8 AS e,
        ARRAY['ş', NULL] AS f, E'İ\t' AS g, NULL::text AS h, '{"b": 1, "a": []}'::jsonb AS i
    """)
    forms = ["decimal", "days", "seconds", "bytes", "float", "json", "plain", "plain", "plain"]
    columns = [list(pair) for pair in zip("abcdefghi", forms, strict=True)]
    group = RecordGroup(table="sample", key=[["id", "plain"]], columns=columns, through=1)
    noon = at(f"{MONDAY} 12:00")
    group.rows, group.digest = hashing.hash_rows(group, noon.date())
    seal = Seal(date=noon.date(), at=noon, recorded_at=noon, version=1, rows=1, previous="")
    assert (
        hashing.hash_seal(seal, [group])
        == "1488db64116ea7b5a273819600d1f4d5b4c234ec49ba4b865ebd0affa3c400a1"
    )


def test_late_and_repeated_steps_raise_no_false_alarm(market, monkeypatch):
    market.trade("A-C1", 1)
    with monkeypatch.context() as patch:
        patch.setitem(STEPS, "viop.pnl", replace(STEPS["viop.pnl"], run=lambda day, at: 1 / 0))
        market.jump_to(f"{WEDNESDAY} 09:00")
        market.fund("A-C1", 5)
        timetable.run_due_steps()
    assert Seal.objects.count() == 2
    market.jump_to(f"{WEDNESDAY} 10:00")
    timetable.run_due_steps()
    assert StepRun.objects.get(business_date=TUESDAY, key="viop.calls").state == "done"
    assert found() == []
    market.run_to(f"{THURSDAY} 09:00")
    assert found() == []


def test_a_row_that_commits_after_a_higher_number_is_sealed_with_it(
    transactional_db, market, monkeypatch
):
    written, release = threading.Event(), threading.Event()

    def slow_sign_in():
        with held_at(at(f"{MONDAY} 09:00")), transaction.atomic():
            audit.record("user.signed_in")
            written.set()
            release.wait(20)
            time.sleep(0.3)
        connections.close_all()

    writer = threading.Thread(target=slow_sign_in)
    writer.start()
    written.wait(20)
    audit.record("user.signed_out")
    with monkeypatch.context() as patch, pytest.raises(Refusal, match="has not ended"):
        patch.setattr(grouping, "PATIENCE_SECONDS", 0.1)
        operations.seal_day(at(MONDAY).date(), at(TUESDAY))
    release.set()
    with transaction.atomic():
        operations.seal_day(at(MONDAY).date(), at(TUESDAY))
    writer.join()
    assert RecordGroup.objects.get(table="clearing_portal_event").rows == Event.objects.count()
    assert found() == []


def test_queries_do_not_grow_with_rows(market):
    def queries(day, events):
        audit.record_all([audit.event("user.signed_in") for _ in range(events)])
        with CaptureQueriesContext(connection) as captured:
            operations.seal_day(date(2026, 9, day), at(MONDAY))
        return len(captured)

    queries(1, 1)
    assert queries(2, 1) == queries(3, 500)


def test_an_auditor_verifies_from_a_page_and_from_the_api(sealed):
    client = Client()
    client.force_login(sealed.user("auditor", "auditor"))
    assert "are intact" in client.post("/verify/", follow=True).text
    assert client.post("/verify/", {"hash": "x"}).status_code == 400
    assert "Member: history" in client.get(f"/seals/{MONDAY}/").text
    assert client.get("/seals/nonsense/").status_code == 404

    tamper("UPDATE members_historicalaccount SET actor = 'nobody'")
    answer = client.post("/api/v1/verify/").json()
    assert answer["verdict"] == "failed"
    assert answer["findings"][0]["data"]["table"] == "members_historicalaccount"
    assert "members_historicalaccount" in client.post("/verify/", follow=True).text
    with pytest.raises(NotAllowed):
        operations.verify(actor=sealed.actor("entrant"))


def test_the_demo_market_is_sealed_and_intact(db, settings):
    settings.DEMO = True
    demo.build(date(2026, 10, 30), lambda progress: None, history_days=4)
    assert (Seal.objects.count(), found()) == (4, [])
