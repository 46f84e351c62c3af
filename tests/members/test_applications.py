import pytest

from clearing_portal.alerts.models import Alert
from clearing_portal.documents.models import Document
from clearing_portal.loading.documents import FileRefused
from clearing_portal.notices.models import Notice
from members.applications.models import Application
from members.institutions.models import Membership
from tests.amendments import issue
from tests.market import TUESDAY
from tests.membership import (
    ACCEPT,
    SOUND,
    admit,
    membership,
    of,
    paper,
    register,
    review,
    upload_all,
)

INSTRUCTION = {"instruction": "Letter 1"}


@pytest.fixture
def priced(market):
    """From Tuesday the fee is 50,000 and the collateral 100,000. The fund takes 2,500,000."""
    issue(
        market,
        ("viop:membership.admission_fee", TUESDAY, "50000"),
        ("viop:membership.collateral", TUESDAY, "100000"),
    )
    market.jump_to("2026-10-06 10:00")
    return market


def test_each_market_has_its_checklist(market):
    shared = {"letter", "form", "authorisation", "agreement", "undertaking", "fax_agreement"}
    papers = {
        where: set(register(market, where, where=where).checklist.values_list("paper", flat=True))
        for where in ("debt", "viop")
    }
    assert papers["debt"] == shared | {"regulation"}
    assert papers["viop"] == shared | {"infrastructure", "articles", "signatures", "gazette"}


def test_the_decision_clock_stops_while_documents_are_awaited(market):
    application = register(market)
    route = f"applications/{application.pk}"
    assert application.decide_by is None

    market.jump_to("2026-10-05 10:00")
    upload_all(market, application)
    assert (str(application.decide_by), str(application.assess_by)) == ("2026-12-05", "2026-12-04")

    market.jump_to("2026-10-12 10:00")
    market.do(f"{route}/ask/", {"what": "Audited accounts"})
    market.jump_to("2026-10-14 10:00")
    form = application.checklist.get(paper="form")
    answer = market.do(f"{route}/ask/", {"item": str(form.pk), "what": "It is unsigned"})
    assert (answer["status"], answer["next_deadline"]) == ("awaiting_documents", None)
    market.jump_to("2026-10-20 10:00")
    answer = market.do(f"{route}/upload/", {"item": form.pk, "file": paper()})
    assert answer["stopped_on"] == "2026-10-12"

    market.jump_to("2026-10-22 10:00")
    upload_all(market, application)
    assert (application.days_stopped, str(application.decide_by)) == (10, "2026-12-15")
    late = Alert.objects.filter(name="application.decision_late")
    for day, count in (("2026-12-15", 0), ("2026-12-16", 1), ("2026-12-17", 1)):
        review(market, day)
        assert late.count() == count


def test_acceptance_needs_every_document_and_condition(market):
    application = register(market)
    route = f"applications/{application.pk}"
    assert market.refusal(f"{route}/decide/", ACCEPT)["code"] == "application.documents"
    upload_all(market, application)
    assert "Equity (Not on record)" in market.refusal(f"{route}/decide/", ACCEPT)["message"]
    market.do(f"{route}/facts/", SOUND | {"declaration": "no"})
    assert "declaration" in market.refusal(f"{route}/decide/", ACCEPT)["message"]

    market.do(f"{route}/facts/", {"declaration": "yes"})
    waiting = market.post(f"{route}/decide/", ACCEPT, approve=False).json()
    market.do(f"{route}/facts/", {"rating": "E"})
    assert market.client("second").post(f"{waiting['url']}approve/").status_code == 422

    market.do(f"{route}/decide/", ACCEPT | {"decision": "reject", "grounds": "Rated <E>."})
    assert "Rated <E>." in Notice.objects.latest("pk").body
    assert not Membership.objects.filter(member__code="N").exists()
    assert market.refusal(f"{route}/decide/", ACCEPT)["code"] == "application.closed"


def test_the_membership_begins_with_the_last_requirement(priced):
    application = admit(priced)
    pay = f"applications/{application.pk}/pay/"
    assert str(application.activate_by) == "2026-11-06"
    priced.move("receive", "N-FREE", "2649999.99")
    assert "2,650,000.00 TRY" in priced.refusal(pay, INSTRUCTION)["message"]
    priced.move("receive", "N-FREE", "0.01")
    assert priced.post(pay).status_code == 400  # operators need the member's letter
    priced.do(pay, INSTRUCTION)
    accounts = ("N-FREE", "CCP:FEES", "N-MEMBERSHIP-VIOP", "N-FUND-VIOP")
    assert [priced.balance(code) for code in accounts] == [0, 50_000, 100_000, 2_500_000]
    assert priced.refusal(pay, INSTRUCTION)["code"] == "application.paid"

    priced.user("both", "member_maker", "member_approver", member="N")
    assert membership("N").status == "admitted"  # nobody can approve their own request
    priced.jump_to("2026-11-06 23:59:59")
    priced.user("other", "member_approver", member="N")
    assert (membership("N").status, str(membership("N").since)) == ("active", "2026-11-06")


def test_the_permission_lapses_by_itself_and_the_money_goes_back(priced):
    application = admit(priced)
    priced.move("receive", "N-FREE", 2_650_000)
    priced.do(f"applications/{application.pk}/pay/", INSTRUCTION)
    assert review(priced, "2026-11-06")["lapsed"] == 0

    priced.jump_to("2026-11-07 00:00")
    priced.user("maker", "member_maker", member="N")
    priced.user("approver", "member_approver", member="N")
    assert membership("N").status == "admitted"
    assert review(priced, "2026-11-09")["lapsed"] == 1
    assert (membership("N").status, priced.balance("N-FREE")) == ("lapsed", 2_650_000)
    assert review(priced, "2026-11-10")["lapsed"] == 0

    priced.do("members/N/apply/", {"market": "viop", "membership": "direct"}, member="N")
    assert Application.objects.latest("pk").purpose == "admission"


def test_a_payment_after_the_month_is_refused_before_any_step_has_run(market):
    market.jump_to("2026-10-07 10:00")
    application = admit(market)
    assert str(application.activate_by) == "2026-11-09"  # the 7th is a Saturday
    assert (application.admission_fee, application.membership_collateral) == (None, None)
    market.move("receive", "N-FREE", 2_500_000)
    market.jump_to("2026-11-10 00:00")
    refusal = market.refusal(f"applications/{application.pk}/pay/", member="N")
    assert refusal["article"] == "VIOP 9(3)"


def test_the_central_bank_is_a_member_at_once_and_by_right(market):
    application = register(market, "CB", kind="central_bank")
    assert (membership("CB").status, application.checklist.count()) == ("active", 0)
    measure = {"measure": "suspended", "ground": "credit", "explanation": "-"}
    assert market.refusal(of("CB", "restrict"), measure)["article"] == "Debt 99(1)"


def test_no_way_round_an_application(market):
    register(market)
    wanted = {"market": "viop", "membership": "direct"}
    assert market.refusal("members/N/apply/", wanted | INSTRUCTION)["code"].endswith("under_way")
    assert market.refusal("members/A/apply/", wanted, member="A")["code"] == "application.member"
    taken = wanted | {"code": "a", "name": "Again", "kind": "bank"}
    assert market.refusal("applications/register/", taken)["code"] == "application.code"
    with pytest.raises(FileRefused) as refused:
        market.load("code,name,kind,market,membership", "N,Örnek N,brokerage,viop,direct")
    assert "has applied" in str(refused.value.problems)


def test_an_applicant_withdraws(market):
    application = admit(market)
    market.do(f"applications/{application.pk}/withdraw/", member="N")
    assert (Application.objects.get().status, membership("N").status) == ("withdrawn", "lapsed")


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [("page.html", b"<p>", "none of these"), ("a.pdf", b"", "empty"), ("a.pdf", None, "20 MB")],
)
def test_a_bad_upload_is_refused(market, name, content, cause):
    application = register(market)
    file = paper(name, b"x" * (20 * 2**20 + 1) if content is None else content)
    data = {"item": application.checklist.first().pk, "file": file}
    answer = market.post(f"applications/{application.pk}/upload/", data)
    assert (answer.status_code, cause in answer.text) == (400, True)
    assert not Document.objects.exists()


def test_uploads_are_for_the_applicant_and_the_clearing_house_alone(market):
    theirs, ours = register(market, "N"), register(market, "O")
    item = theirs.checklist.first().pk
    sent = {"item": item, "file": paper('İmza "sirküleri".pdf', b"<script>")}
    document = market.do(f"applications/{theirs.pk}/upload/", sent, member="N")["checklist"][0]
    address = f"/documents/{document['document']}/content/"

    got = market.client("firstN").get(address)
    assert (got.getvalue(), got["Content-Type"]) == (b"<script>", "application/octet-stream")
    assert got["Content-Disposition"].startswith("attachment")
    other = market.client("o", "member_maker", member="O")
    assert [other.get(prefix + address).status_code for prefix in ("", "/api/v1")] == [404, 404]
    for application, status in ((theirs, 404), (ours, 400)):
        data = {"item": item, "file": paper()}
        answer = market.post(f"applications/{application.pk}/upload/", data, member="O")
        assert answer.status_code == status
    assert Document.objects.count() == 1
