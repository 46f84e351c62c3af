import base64
import io
import zipfile
from decimal import Decimal

import pytest
from django import forms
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import translation

from clearing_portal.alerts.models import Alert
from clearing_portal.audit.models import Event
from clearing_portal.web.forms import AmountField
from tests.market import PASSWORD, TUESDAY


@pytest.fixture
def api(client, market):
    def call(user, path, body=None, **options):
        secret = base64.b64encode(f"{user.username}:{PASSWORD}".encode()).decode()
        options["headers"] = {"Authorization": f"Basic {secret}"}
        if body is None:
            return client.get(f"/api/v1/{path}", **options)
        if "file" not in body:
            options["content_type"] = "application/json"
        return client.post(f"/api/v1/{path}", body, **options)

    return call


@pytest.mark.parametrize(
    ("language", "typed", "amount"),
    [
        ("en", "1500", "1500"),
        ("en", "1,234,567.89", "1234567.89"),
        ("en", "1.5", "1.5"),
        ("en", "0.500", "0.5"),
        ("tr", "1.234.567,89", "1234567.89"),
        ("tr", "1.500", "1500"),
    ],
)
def test_an_amount_follows_the_users_language(language, typed, amount):
    with translation.override(language):
        assert AmountField().clean(typed) == Decimal(amount)


@pytest.mark.parametrize("typed", ["1.500", "1,5", "1.500,25", "12,34,56", "1e5", "NaN", "-5", "0"])
def test_an_amount_that_could_be_misread_is_refused(typed):
    with pytest.raises(forms.ValidationError):
        AmountField().clean(typed)


def test_a_call_is_read_and_paid_through_the_api(market, api):
    maker = market.user("maker", "member_maker", member="A")
    approver = market.user("approver", "member_approver", member="A")
    market.called()
    market.run_to(f"{TUESDAY} 10:00")
    market.move("receive", "A-FREE", 9000)

    [call] = api(maker, "calls/?status=open").json()["results"]
    assert (call["amount"], call["due"]) == ("9000.00", f"{TUESDAY}T15:00:00+03:00")
    path = call["url"].removeprefix("/api/v1/")
    requirement = api(maker, path).json()["explanation"][2]
    assert requirement["lines"][-1]["value"] == "99000.00"
    assert requirement["tables"]["groups"][0]["worst"] == "13"

    body = {"id": "P1", "action": "deposit", "account": "A-C1", "asset": "TRY", "quantity": "9000"}
    entered = api(maker, "movements/enter/", body)
    assert (entered.status_code, entered.json()["status"]) == (202, "pending")
    request = entered.json()["url"].removeprefix("/api/v1/")
    assert api(approver, f"{request}approve/", {}).json()["status"] == "approved"
    assert api(maker, "movements/enter/", body).json()["status"] == "approved"
    assert api(maker, path).json()["status"] == "met"
    assert market.balance("A-C1") == 99_000


@pytest.mark.parametrize(
    ("change", "status", "code", "words"),
    [
        ({"quantity": 0.1}, 400, "invalid", "as a string"),
        ({"quantity": "1,5"}, 400, "invalid", "not a number"),
        ({"amount": "1"}, 400, "invalid", "no such field"),
        ({"account": "B-C1"}, 400, "invalid", "no such account"),
        ({"action": "receive", "account": "A-FREE"}, 400, "invalid", "valid choice"),
        ({"reason": "a\ud83d"}, 400, "invalid", "half a character"),
        ({}, 422, "movement.not_held", "VIOP 49(3)"),
    ],
)
def test_api_errors_have_one_shape_and_name_the_cause(market, api, change, status, code, words):
    body = {"action": "deposit", "account": "A-C1", "asset": "TRY", "quantity": "1", **change}
    response = api(market.user("maker", "member_maker", member="A"), "movements/enter/", body)
    assert (response.status_code, response.json()["error"]["code"]) == (status, code)
    assert words in response.text


def test_the_api_pages_by_cursor_and_refuses_an_unknown_filter(market, api):
    auditor = market.user("auditor", "auditor")
    first = api(auditor, "contracts/?page_size=2").json()
    second = api(auditor, first["next"].partition("/api/v1/")[2]).json()
    codes = [row["code"] for row in first["results"] + second["results"]]
    assert codes == ["IDX-CALL", "IDX-FEB", "IDX-DEC"]
    assert api(auditor, "calls/?state=open").status_code == 400
    assert api(auditor, "calls/?date_from=yesterday").status_code == 400
    assert api(auditor, "calls/?cursor=cD1hYmM=").status_code == 400
    assert api(auditor, "calls/x/").json()["error"]["code"] == "not_found"


def test_a_file_loads_by_api_and_by_page_with_every_bad_row_shown(market, api, client):
    def file(*rows):
        return {"file": SimpleUploadedFile("p.csv", "\n".join(["date,code,price", *rows]).encode())}

    operator = market.user("operator", "operations")
    bad = ("2026-09-28,IDX-DEC,abc", "2026-09-28,IDX-FEB,5", "28 Sep,IDX-CALL,5")
    problems = api(operator, "files/load/", file(*bad)).json()["error"]["problems"]
    assert [(each["line"], each["column"]) for each in problems] == [(2, "price"), (4, "date")]
    assert api(operator, "files/load/", file(bad[1])).status_code == 201

    client.force_login(operator)
    refused = client.post("/files/load/", file(*bad))
    assert refused.status_code == 422
    assert "is not a number" in refused.text and "is not a date" in refused.text
    assert "Nothing changed" in client.post("/files/load/", file(bad[1]), follow=True).text
    assert [row["status"] for row in api(operator, "files/").json()["results"][:3]] == [
        "refused", "applied", "refused",
    ]  # fmt: skip


def test_a_receipt_takes_two_operators(market, api):
    first, second = market.user("one", "operations"), market.user("two", "operations")
    body = {"account": "A-FREE", "asset": "USD", "quantity": "1.50"}
    request = api(first, "movements/receive/", body).json()["url"].removeprefix("/api/v1/")
    assert api(first, f"{request}approve/", {}).status_code == 403
    assert api(second, f"{request}approve/", {}).status_code == 200
    assert market.balance("A-FREE", "USD") == Decimal("1.50")


def test_an_operator_closes_an_exception_with_a_note(market, api):
    market.called()
    operator, alert = market.user("operator", "operations"), Alert.objects.get()
    assert api(operator, f"exceptions/{alert.pk}/close/", {}).status_code == 422
    closed = api(operator, f"exceptions/{alert.pk}/close/", {"note": "Telephoned"}).json()
    assert (closed["open"], closed["closed_by"]) == (False, "operator")


def test_search_finds_turkish_letters_from_plain_ones(market, api):
    market.load("code,name,kind,market,membership", "C,Örnek İş Yatırım,bank,viop,direct")
    found = api(market.user("auditor", "auditor"), "members/?q=is YATIRIM").json()["results"]
    assert [member["code"] for member in found] == ["C"]


def test_users_text_stays_text_and_negative_amounts_stay_numbers(market, client):
    market.load(
        "code,name,kind,market,membership", "C,=1+1,bank,viop,direct", "D,<b>x</b>,bank,viop,direct"
    )
    market.called()
    client.force_login(market.user("auditor", "auditor"))

    def sheet(name):
        book = zipfile.ZipFile(io.BytesIO(client.get(f"/{name}/?export=xlsx").getvalue()))
        return book.read("xl/worksheets/sheet1.xml").decode()

    for page in ("/members/", "/members/D/"):
        assert "&lt;b&gt;x" in client.get(page).text and "<b>x" not in client.get(page).text
    assert b"C,'=1+1,bank" in client.get("/members/?export=csv").getvalue()
    assert b"A-C1,-10000.00," in client.get("/margin/?export=csv").getvalue()
    assert "<t>=1+1</t>" in sheet("members") and "<f>" not in sheet("members")
    assert "<v>-10000" in sheet("margin")
    assert Event.objects.filter(name="listing.exported", actor="auditor").count() == 5


def test_sign_ins_and_a_change_of_password_are_on_record_without_the_password(market, client):
    user = market.user("viewer", "member_viewer", member="A")
    client.post("/sign-in/", {"username": "a secret", "password": "wrong"})
    client.post("/sign-in/", {"username": "viewer", "password": PASSWORD})
    new = dict.fromkeys(["new_password1", "new_password2"], "quite another phrase")
    client.post("/password/", {"old_password": PASSWORD, **new})

    events = Event.objects.filter(name__startswith="user.").order_by("pk")[1:]
    assert [str(event) for event in events] == [
        "A sign-in as ? failed.", "Signed in.", "The password of viewer was changed.",
    ]  # fmt: skip
    user.refresh_from_db()
    assert user.check_password("quite another phrase")


def test_a_part_payment_that_awaits_approval_leaves_the_rest_to_pay(market, client):
    call = market.called()
    market.run_to(f"{TUESDAY} 10:00")
    client.force_login(market.user("maker", "member_maker", member="A"))
    for asset in ("TRY", "USD"):
        market.move("receive", "A-FREE", 10, asset)
        form = {"action": "deposit", "account": "A-C1", "asset": asset, "quantity": "10"}
        assert client.post("/movements/enter/", form).status_code == 302
    for page in ("/", f"/calls/{call.pk}/"):
        assert "Pay 8,990.00 TRY" in client.get(page).text


def test_history_is_searched_by_the_words_that_it_shows(market, api):
    market.called()
    market.run_to(f"{TUESDAY} 15:00")
    auditor = market.user("auditor", "auditor")
    for query in ("q=went into default A-C1", "event=default.opened"):
        [event] = api(auditor, f"history/?{query}").json()["results"]
        assert event["what"] == "A-C1 went into default for 9,000.00 TRY."
