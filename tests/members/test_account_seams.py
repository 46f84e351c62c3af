"""Accounts, links and portings, where they meet membership, the timetable and the audit."""

import csv
import io
from zipfile import ZipFile

import pytest

from clearing_portal.alerts.models import Alert
from clearing_portal.loading.documents import FileRefused
from clearing_portal.seals.checks import check_everything
from collateral.porting.models import Porting
from members.institutions.open_items import BEFORE_LEAVING, open_items
from tests.accounts import (
    OTHER_PERSON,
    PERSON,
    agree,
    general_members,
    last_link,
    name_investors,
    offer,
    open_account,
    port,
    positions,
    set_status,
)
from tests.market import MONDAY, TUESDAY, WEDNESDAY
from tests.membership import membership

CLIENT = {"type": "client", "investor": PERSON}


@pytest.fixture
def link(market):
    """A's client trades on A-T, and B keeps its positions in B-C1."""
    name_investors(market, PERSON, "A-C1", "B-C1")
    open_account(market, "A-T", function="trading", custody_account="B-C1", custodian="B", **CLIENT)
    market.do(f"account-links/{last_link().pk}/accept/", member="B")
    return last_link()


def flagged():
    return set(Alert.objects.filter(name="restriction.traded").values_list("subject", flat=True))


def test_a_porting_from_a_restricted_member_is_not_flagged_as_its_trade(market):
    name_investors(market, PERSON, "A-C1", "B-C1")
    market.fund("A-C1", 50_000)
    market.trade("A-C1", 1)
    set_status("A", "restricted")
    market.do("accounts/A-C1/lead-porting/", {"transferee": "B", "basis": "found"})
    route = f"portings/{Porting.objects.get().pk}"
    market.do(f"{route}/accept/", {"account": "B-C1"}, member="B")
    market.do(f"{route}/carry-out/")
    assert (positions("B-C1"), flagged()) == ({("B-C1", "IDX-DEC", 1)}, set())


def test_a_restricted_member_is_flagged_when_its_trade_lands_at_another(market, link):
    set_status("A", "restricted")
    market.trade("A-T", 1)
    assert flagged() == {"A"}


def test_neither_member_leaves_while_a_link_joins_them(market, link):
    open_account(market, "A-U", function="trading", custody_account="A-P")
    for code in "AB":
        assert open_items(BEFORE_LEAVING, membership(code)) == [
            "These links with other members have not ended: A-T → B-C1."
        ]
    market.do(f"account-links/{link.pk}/end/", member="B")
    assert not any(open_items(BEFORE_LEAVING, membership(code)) for code in "AB")


def test_a_trade_that_arrives_late_follows_the_link_of_its_own_time(market, link):
    market.run_to(f"{MONDAY} 11:00")
    market.do(f"account-links/{link.pk}/end/", member="B")
    market.run_to(f"{MONDAY} 12:00")
    market.do("accounts/A-T/link/", {"custody_account": "A-C1"}, member="A")
    times = {1: "10:59:59", 2: "11:00:00", 4: "12:00:00"}
    rows = (f"L{size},{MONDAY} {at},IDX-DEC,A-T,B-P,{size},10000" for size, at in times.items())
    market.load("id,at,instrument,buyer,seller,quantity,price", *rows)
    assert positions("B-C1", "A-TECHNICAL-DA", "A-C1") == {
        ("B-C1", "IDX-DEC", 1),
        ("A-TECHNICAL-DA", "IDX-DEC", 2),
        ("A-C1", "IDX-DEC", 4),
    }


@pytest.mark.parametrize(("first", "second"), [("A-T", "A-C1"), ("A-C1", "A-T"), ("A-T", "A-U")])
def test_linked_accounts_cannot_be_given_different_investors(market, first, second):
    rows = (f"{code},A,viop,client,trading,A-C1" for code in ("A-T", "A-U"))
    market.load("code,member,market,type,function,custody_account", *rows)
    name_investors(market, PERSON, first)
    route = f"accounts/{second}/investor/"
    assert first in market.refusal(route, {"investor": OTHER_PERSON}, member="A")["message"]
    with pytest.raises(FileRefused):
        name_investors(market, OTHER_PERSON, second)
    market.do(route, {"investor": PERSON}, member="A")


def test_an_account_stays_open_for_a_day_end_that_is_overdue(market):
    market.trade("A-C1", 1)
    market.price(9900)
    market.jump_to(f"{TUESDAY} 10:00")
    market.trade("A-C1", -1)  # nothing is lost in all, but Monday's day end takes 1,000
    assert market.refusal("accounts/A-C1/close/", member="A")["code"] == "account.not_empty"


def test_a_stopped_porting_no_longer_points_to_its_investor(market):
    name_investors(market, PERSON, "A-C1", "B-C1")
    route = f"/portings/{offer(market, 'A-C1', 'B').pk}"
    transferee = market.client("maker", "member_maker", member="B")
    assert "B-C1" in transferee.get(f"{route}/accept/").text
    market.client("stopper", "member_approver", member="A").post(f"{route}/stop/", {"note": "No."})
    assert "B-C1" not in transferee.get(f"{route}/accept/").text


def test_both_members_evidence_packs_hold_their_portings_and_links(market, link):
    general_members(market, "G")
    porting = agree(market, "A-C1", "B-C1")
    market.run_to(f"{TUESDAY} 10:00")
    market.do(f"portings/{porting.pk}/carry-out/")
    market.run_to(f"{WEDNESDAY} 10:00")
    auditor = market.client("auditor", "auditor")

    def rows(member, day, name):
        answer = auditor.get(f"/members/{member}/evidence/", {"first": day, "last": day})
        text = ZipFile(io.BytesIO(answer.getvalue())).read(f"{name}.csv").decode()
        return list(csv.DictReader(io.StringIO(text)))

    for member in "AB":
        assert [row["number"] for row in rows(member, TUESDAY, "portings")] == [str(porting.pk)]
        assert [row["account"] for row in rows(member, MONDAY, "account-links")] == ["A-T"]
        changes = {(r["record"], r["field"], r["after"]) for r in rows(member, TUESDAY, "changes")}
        assert ("collateral.porting", "status", "done") in changes
    assert rows("G", TUESDAY, "portings") == rows("A", WEDNESDAY, "portings") == []


def test_the_records_verify_after_a_porting_and_a_late_sweep(market, link):
    market.fund("A-C1", 50_000)
    market.trade("A-C1", 1)
    market.trade("A-FREE", 1)
    market.jump_to(f"{TUESDAY} 09:00")
    market.run_to(f"{TUESDAY} 10:00")
    port(market, "A-C1", "B-C1")
    market.run_to(f"{WEDNESDAY} 10:00")
    verification = check_everything()
    assert (verification.seals, verification.findings) == (2, [])
