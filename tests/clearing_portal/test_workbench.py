import csv
import hashlib
import io
import json
from zipfile import ZipFile

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from clearing_portal.audit import queries
from clearing_portal.audit.models import Event
from clearing_portal.seals.models import Seal
from clearing_portal.standing import pages
from tests.market import MONDAY, TUESDAY, WEDNESDAY
from tests.populated import populate

MEMBERS_FILE = "code,name,kind,market,membership,risk_limit"


@pytest.fixture
def auditor(market):
    """A-C1 owes 9,000 by Tuesday 15:00, pays 4,000 late, and the rest on Wednesday."""
    populate(market)
    market.run_to(f"{TUESDAY} 16:00")
    market.fund("A-C1", 4000)
    market.load(MEMBERS_FILE, "A,=Işık Menkul,brokerage,viop,direct,5000000")
    market.run_to(f"{WEDNESDAY} 10:00")
    market.fund("A-C1", 50_000)
    market.trade("A-C1", -10, price=9900)
    client = Client()
    client.force_login(market.user("auditor", "auditor"))
    return client


def stood(client, moment, record="accounts/A-C1"):
    return client.get(f"/api/v1/{record}/as-it-stood/", {"at": moment}).json()


def cash(standing):
    held = standing["holdings"]
    return next(h["quantity"] for h in held if (h["account"], h["asset"]) == ("A-C1", "TRY"))


def test_an_account_as_it_stood_on_both_sides_of_each_moment(auditor):
    before = stood(auditor, f"{MONDAY}T08:59:59")
    assert not any(rows for key, rows in before.items() if key != "at")

    open_day = stood(auditor, f"{MONDAY}T19:29:59")
    assert open_day["positions"] == [{"account": "A-C1", "contract": "IDX-DEC", "quantity": 10}]
    assert (cash(open_day), open_day["calls"]) == ("100000.00", [])

    called = stood(auditor, f"{MONDAY}T19:30:00")
    assert cash(called) == "90000.00"
    (call,) = called["calls"]
    assert stood(auditor, f"{TUESDAY}T14:59:59")["defaults"] == []
    (default,) = stood(auditor, f"{TUESDAY}T15:00:00")["defaults"]
    assert default["outstanding"] == call["outstanding"] == call["amount"]

    part_paid = stood(auditor, f"{TUESDAY}T13:00:00Z")
    assert float(part_paid["defaults"][0]["outstanding"]) == float(call["amount"]) - 4000
    now = stood(auditor, "")
    assert now["positions"] == now["calls"] == now["defaults"] == []


def test_a_member_as_it_stood_has_its_record_of_then_and_nothing_of_another(auditor):
    then, later = (stood(auditor, f"{TUESDAY}T{t}", "members/A") for t in ("15:59:59", "16:00"))
    assert [each["member"][0]["name"] for each in (then, later)] == ["Örnek A", "=Işık Menkul"]
    limits = [each["memberships"][-1]["risk_limit"] for each in (then, later)]
    assert limits == ["40000.00", "5000000.00"]
    assert {"A-C1", "A-FREE"} <= {each["code"] for each in then["accounts"]}
    assert "B-" not in json.dumps(then)


def test_the_page_shows_the_parts_and_says_when_it_cuts_one_short(auditor, monkeypatch):
    assert "/members/A/as-it-stood/" in auditor.get("/members/A/").text
    monkeypatch.setattr(pages, "MOST_ROWS_SHOWN", 2)
    page = auditor.get("/members/A/as-it-stood/", {"at": f"{TUESDAY}T15:30"}).text
    assert "as it stood on 29 Sep 2026, 15:30:00" in page
    assert "Örnek A" in page and "the first 2 rows" in page


@pytest.mark.parametrize(
    "query",
    [
        "as-it-stood/?at=yesterday",
        "as-it-stood/?at=0001-01-01T00:00",
        "as-it-stood/?at=9999-12-31T23:59-11:00",
        f"as-it-stood/?at={WEDNESDAY}T10:00:01",
        f"evidence/?first={TUESDAY}&last={MONDAY}",
        "evidence/?first=0001-01-01",
        "evidence/?last=9999-12-31",
        "evidence/?first=%00",
    ],
)
def test_a_moment_or_period_that_cannot_be_is_refused(auditor, query):
    assert auditor.get(f"/members/A/{query}").status_code == 400
    assert auditor.get(f"/api/v1/members/A/{query}").json()["error"]["code"] == "invalid"
    assert not Event.objects.filter(name="evidence.exported").exists()


def test_only_overseers_reach_the_workbench(auditor, market):
    member = Client()
    member.force_login(market.user("entrant"))
    assert "as-it-stood" not in member.get("/members/A/").text
    for prefix in ("", "/api/v1"):
        for route in ("as-it-stood", "evidence"):
            assert member.get(f"{prefix}/members/A/{route}/").status_code == 403
            assert auditor.get(f"{prefix}/members/NONE/{route}/").status_code == 404
    assert auditor.get("/api/v1/members/A/evidence/?from=2026-09-28").status_code == 400


def test_the_evidence_pack_holds_one_members_period_and_its_download_is_an_event(auditor):
    response = auditor.get("/members/A/evidence/", {"first": TUESDAY, "last": TUESDAY})
    assert f"evidence-A-{TUESDAY}-{TUESDAY}.zip" in response["Content-Disposition"]
    content = response.getvalue()
    pack = ZipFile(io.BytesIO(content))

    def rows(name):
        return list(csv.DictReader(io.StringIO(pack.read(f"{name}.csv").decode())))

    manifest = json.loads(pack.read("manifest.json"))
    for file in manifest["files"]:
        assert len(rows(file["name"].removesuffix(".csv"))) == file["rows"]
        assert b"B-P" not in pack.read(file["name"])
    sums = [line.split() for line in pack.read("SHA256SUMS").decode().splitlines()]
    assert len(sums) == len(pack.namelist()) - 1
    assert all(hashlib.sha256(pack.read(name)).hexdigest() == digest for digest, name in sums)

    def held(table):
        mine = (r for r in rows(table) if (r["account"], r["asset"]) == ("A-C1", "TRY"))
        return sum(float(row["quantity"]) for row in mine)

    assert held("opening/holdings") + held("ledger") == held("closing/holdings") == 94_000
    assert rows("trades") == [] and rows("defaults") and rows("history") and rows("approvals")
    assert [row["hash"] for row in rows("seals")] == [Seal.objects.get(date=TUESDAY).digest]
    (renamed,) = (row for row in rows("changes") if row["field"] == "name")
    assert (renamed["before"], renamed["after"]) == ("Örnek A", "'=Işık Menkul")

    event = Event.objects.get(name="evidence.exported")
    assert (event.actor, event.data["digest"]) == ("auditor", hashlib.sha256(content).hexdigest())


def test_a_packs_queries_do_not_grow_with_its_rows(auditor, market, monkeypatch):
    def count():
        with CaptureQueriesContext(connection) as captured:
            assert auditor.get("/api/v1/members/A/evidence/").status_code == 200
        return len(captured)

    monkeypatch.setattr("members.signin.middleware.SECONDS_BETWEEN_SAVES", 3600)
    count()  # the first request also stamps the session
    before = count()
    for account in ("A-P", "A-C2"):
        market.trade(account, 1)
        market.fund(account, 10)
    market.day_end()
    assert count() == before


def test_the_timeline_is_searched_by_kind_and_by_changed_values(auditor, monkeypatch):
    def events(**filters):
        return auditor.get("/api/v1/history/", filters).json()["results"]

    auditor.get("/members/?export=csv")
    for kind, name in [
        ("sign_in", "user.signed_in"),
        ("export", "listing.exported"),
        ("approval", "approval.entered"),
        ("step", "step.seal"),
        ("change", "default.opened"),
    ]:
        assert name in {event["event"] for event in events(kind=kind)}
    (load,) = events(q="isik menkul")
    monkeypatch.setattr(queries, "MOST_CHANGES_SHOWN", 1)
    assert ["Name", "Örnek A", "=Işık Menkul"] in [
        field for change in auditor.get(load["url"]).json()["changes"] for field in change["fields"]
    ]
    opening = Event.objects.filter(name="file.applied").earliest("pk")
    assert "not shown below" in auditor.get(f"/history/{opening.pk}/").text
