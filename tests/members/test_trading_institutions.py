import pytest

from clearing_portal.alerts.models import Alert
from clearing_portal.outbox.models import OutgoingMessage
from members.accounts.models import Account
from members.institutions.models import Membership
from members.institutions.open_items import BEFORE_BECOMING_DIRECT, BEFORE_LEAVING, open_items
from tests.accounts import (
    COMPANY,
    PERSON,
    general_members,
    open_account,
    opening,
    paper,
    positions,
    register_institution,
    report_breach,
)


@pytest.fixture
def institution(market):
    general_members(market, "G", "H")
    registered = register_institution(market, "G")
    open_account(market, "G-TP", institution="TI")
    open_account(market, "G-TC", institution="TI", type="client", investor=PERSON)
    return registered


def test_only_a_general_member_registers_one_and_only_once(market, institution):
    details = {"code": "T2", "name": "Örnek", "tax_number": COMPANY, "market": "viop"}
    route = "trading-institutions/register/"
    assert market.refusal(route, details, member="A")["code"] == "institution.direct"
    assert market.refusal(route, details, member="G")["code"] == "institution.known"
    market.do(route, details, member="H")


def test_its_accounts_are_margined_apart_and_the_general_member_is_called(market, institution):
    market.fund("G-P", 1_000_000)
    market.trade("G-TP", 1)
    market.trade("G-TC", -2)
    market.day_end()
    calls = market.client("viewer", "member_viewer", member="G").get("/api/v1/calls/").json()
    assert {(c["account"], c["amount"]) for c in calls["results"]} == {
        ("G-TP", "10000.00"),
        ("G-TC", "20000.00"),
    }


def test_it_keeps_its_member_general_until_it_ends(market, institution):
    membership = Membership.objects.get(member__code="G")
    sentence, route = "Trading institutions are still attached: TI.", "trading-institutions"
    assert sentence in open_items(BEFORE_BECOMING_DIRECT, membership)
    assert sentence in open_items(BEFORE_LEAVING, membership)
    assert "G-TC, G-TP" in market.refusal(f"{route}/{institution.pk}/end/", member="G")["message"]
    for code in ("G-TC", "G-TP"):
        market.do(f"accounts/{code}/close/", member="G")
    market.do(f"{route}/{institution.pk}/end/", member="G")
    assert sentence not in open_items(BEFORE_BECOMING_DIRECT, membership)
    answer = market.post("accounts/open/", opening("G-X", institution="TI"), member="G")
    assert answer.status_code == 400


@pytest.mark.parametrize(
    ("venue", "now", "due", "told"),
    [
        ("viop", "2026-10-02 10:00", "2026-10-05", {"regulator", "exchange", "authority"}),
        ("debt", "2026-10-28 10:00", "2026-10-30", {"regulator", "authority"}),
    ],
)
def test_a_take_over_is_reported_within_one_business_day(market, venue, now, due, told):
    general_members(market, "G", venue=venue)
    institution = register_institution(market, "G", venue=venue)
    market.load(
        "code,member,market,type,institution",
        f"G-TP,G,{venue},portfolio,TI",
        f"G-TO,G,{venue},omnibus,TI",
    )
    market.jump_to(now)
    route = f"breaches/{report_breach(market, institution).pk}"
    assert Alert.objects.filter(name="breach.reported").count() == 1
    decision = {"decision": "grant", "answer": "Granted."}
    assert market.refusal(f"{route}/decide/", decision)["code"] == "breach.status"
    market.do(f"{route}/take-over/", {"grounds": "It still does not reconcile."}, member="G")
    market.do(f"{route}/decide/", decision)

    assert list(institution.accounts.values_list("code", flat=True)) == ["G-TP"]
    messages = OutgoingMessage.objects.all()
    assert {message.recipient for message in messages} == told
    assert all(str(m.due_on) == due and "still does not reconcile" in m.text for m in messages)


def test_clients_keep_what_they_have_and_a_refusal_changes_nothing(market, institution):
    market.fund("G-TC", 30_000)
    market.trade("G-TC", 2)
    route = f"breaches/{report_breach(market, institution).pk}"
    for decision, owner in (("refuse", institution), ("grant", None)):
        market.do(f"{route}/take-over/", {"grounds": "Unchanged."}, member="G")
        market.do(f"{route}/decide/", {"decision": decision, "answer": "So decided."})
        assert Account.objects.get(code="G-TC").institution == owner
        assert OutgoingMessage.objects.exists() == (owner is None)
    assert (positions("G-TC"), market.balance("G-TC")) == ({("G-TC", "IDX-DEC", 2)}, 30_000)


def test_another_member_reaches_nothing_of_it(market, institution):
    breach = report_breach(market, institution)
    theirs = market.client("other", "member_maker", member="H")
    ours = f"trading-institutions/{institution.pk}"
    for route in (
        ours,
        *(f"{ours}/{action}" for action in ("report", "end", "port")),
        f"breaches/{breach.pk}",
        f"breaches/{breach.pk}/take-over",
        f"documents/{breach.evidence_id}/content",
        *(f"accounts/G-TC/{action}" for action in ("close", "investor", "link", "port")),
    ):
        assert theirs.get(f"/{route}/").status_code == 404, route
    upload = {"failure": "x", "measures": "y", "evidence": paper()}
    assert market.post(f"{ours}/report/", upload, member="H").status_code == 404
    for url in ("/accounts/open/", "/movements/move/", "/trading-institutions/?q=TI"):
        assert not any(word in theirs.get(url).text for word in ("İşlemci", "G-T")), url
    assert (
        market.post("accounts/open/", opening("X", institution="TI"), member="H").status_code == 400
    )
