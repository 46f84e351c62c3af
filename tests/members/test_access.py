import base64
import hashlib
import hmac
import io
import re
import struct
import time
from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.core import mail
from django.core.management import call_command
from django.db.models import F
from django.test import Client

from clearing_portal.approvals.models import Approval
from clearing_portal.audit.models import Event
from clearing_portal.notices.models import Notice
from clearing_portal.refusals import NotAllowed
from collateral.movements.models import Movement
from members.apikeys.models import ApiKey
from members.apikeys.operations import create_key
from members.users.approvals import RIGHTS
from members.users.models import User
from tests.market import MONDAY, PASSWORD, TUESDAY


def code_for(key, steps_ahead=0):
    """RFC 6238, written out, as an authenticator app would do it."""
    counter = struct.pack(">Q", int(time.time()) // 30 + steps_ahead)
    digest = hmac.digest(base64.b32decode(key), counter, hashlib.sha1)
    number = struct.unpack_from(">I", digest, digest[-1] & 15)[0] & 0x7FFFFFFF
    return f"{number % 10**6:06}"


def sign_in(username, password=PASSWORD):
    client = Client()
    client.answer = client.post("/sign-in/", {"username": username, "password": password})
    return client


def signed_in(user):
    client = Client()
    client.force_login(user)
    return client


def set_up_authenticator(client):
    key = re.search(r'id="key">(\w+)<', client.get("/second-factor/").text)[1]
    assert client.post("/second-factor/", {"code": code_for(key)}).status_code == 302
    return key


def choose_password(message, password):
    client = Client()
    form = client.get(re.search(r"/password/set/\S+", message.body)[0], follow=True)
    return client.post(
        form.request["PATH_INFO"], dict.fromkeys(["new_password1", "new_password2"], password)
    )


@pytest.fixture
def strict(settings):
    settings.REQUIRE_SECOND_FACTOR = True


def test_a_password_alone_opens_nothing(market, strict):
    market.user("admin", "administrator", "operations")
    client = sign_in("admin")
    for page in (
        "/",
        "/calls/",
        "/admin/",
        "/password/",
        "/api-keys/create/",
        "/calls/?export=csv",
    ):
        assert client.get(page)["Location"].startswith("/second-factor/"), page
    assert client.get("/api/v1/calls/").status_code == 401
    basic = "Basic " + base64.b64encode(f"admin:{PASSWORD}".encode()).decode()
    assert Client().get("/api/v1/calls/", headers={"Authorization": basic}).status_code == 401

    set_up_authenticator(client)
    assert [client.get(page).status_code for page in ("/", "/admin/", "/api/v1/")] == [200] * 3


def test_the_key_is_shown_only_until_it_is_confirmed_and_a_code_works_once(market, strict):
    market.user("viewer", "member_viewer", member="A")
    key = set_up_authenticator(sign_in("viewer"))
    code = code_for(key, 1)

    second = sign_in("viewer")
    assert key not in second.get("/second-factor/").text
    assert second.post("/second-factor/?next=/calls/", {"code": code})["Location"] == "/calls/"
    third = sign_in("viewer")
    assert "not accepted" in third.post("/second-factor/", {"code": code}).text
    assert third.get("/").status_code == 302


def test_in_the_demo_only_those_who_set_one_up_are_asked(market):
    market.user("viewer", "member_viewer", member="A")
    client = sign_in("viewer")
    assert client.get("/").status_code == 200
    set_up_authenticator(client)
    assert sign_in("viewer").get("/").status_code == 302


def test_a_lost_authenticator_takes_two_administrators_or_the_server(market):
    user = market.user("viewer", "member_viewer", member="A")
    first, second = (signed_in(market.user(n, "member_administrator", member="A")) for n in "xy")
    old_key = set_up_authenticator(sign_in("viewer"))
    first.post(f"/users/{user.pk}/reset-second-factor/", {"reason": "Lost"})
    assert 'id="key"' not in sign_in("viewer").get("/second-factor/").text

    second.post(f"/approvals/{Approval.objects.get().pk}/approve/")
    assert set_up_authenticator(sign_in("viewer")) != old_key
    call_command("reset_second_factor", "viewer", stdout=io.StringIO())
    resets = Event.objects.filter(name="user.second_factor_reset").order_by("pk")
    assert [event.actor for event in resets] == ["y", "(command line)"]


def test_five_failures_lock_that_name_alone_for_15_minutes(market):
    market.user("one", "auditor")
    market.user("two", "auditor")
    assert [sign_in("one", "wrong").answer.status_code for _ in range(5)] == [200] * 4 + [429]
    assert sign_in("one").answer.status_code == 429
    assert sign_in("two").answer.status_code == 302
    assert Event.objects.filter(name="user.locked_out").exists()

    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=15, seconds=1))
    assert sign_in("one").answer.status_code == 302


@pytest.mark.parametrize(("minutes", "status"), [(29, 200), (30, 302)])
def test_an_idle_session_ends_although_its_page_refreshes(market, minutes, status):
    client = signed_in(market.user("auditor", "auditor"))
    client.get("/")
    for seconds in (minutes * 30, minutes * 30):
        session = client.session
        session["last_active"] -= seconds
        session.save()
        answer = client.get("/", headers={"HX-Request": "true"})
    assert answer.status_code == status


def test_a_forgotten_password_is_set_by_a_link_that_works_once(
    market, django_capture_on_commit_callbacks
):
    market.user("one", "auditor")
    for _ in range(5):
        sign_in("one", "wrong")
    with django_capture_on_commit_callbacks(execute=True):
        pages = [
            Client().post("/password/forgotten/", {"username": name}, follow=True)
            for name in ("one", "one", "nobody")
        ]
    assert all("a link is on its way" in page.text for page in pages)

    [message] = mail.outbox
    assert choose_password(message, "my own long phrase").status_code == 302
    assert "has been used" in choose_password(message, "a thief's long phrase").text
    assert sign_in("one", "my own long phrase").answer.status_code == 302


@pytest.mark.parametrize(
    ("role", "member", "given"),
    [("administrator", None, "auditor"), ("member_administrator", "A", "member_maker")],
)
def test_a_new_user_is_invited_once_a_second_administrator_approves(
    market, django_capture_on_commit_callbacks, role, member, given
):
    first, second = (signed_in(market.user(name, role, member=member)) for name in "xy")
    form = {"username": "new", "email": "new@test.example", "roles": [given], "reason": "Joined"}
    with django_capture_on_commit_callbacks(execute=True):
        assert first.post("/api/v1/users/add/", form, "application/json").status_code == 202
        Client().post("/password/forgotten/", {"username": "new"})
    assert (User.objects.get(username="new").roles, mail.outbox) == ([], [])
    approve = f"/approvals/{Approval.objects.get().pk}/approve/"
    assert "Give new" in second.get("/inbox/").text and "Give new" not in first.get("/inbox/").text
    assert first.post(approve).status_code == 403

    with django_capture_on_commit_callbacks(execute=True):
        second.post(approve)
    choose_password(mail.outbox[0], "my own long phrase")

    user = User.objects.get(username="new")
    assert (user.roles, str(user.member)) == ([given], str(member))
    assert user.check_password("my own long phrase")


def test_a_members_administrator_reaches_no_further_than_that_member(market):
    admin = market.actor("admin", "member_administrator", member="A")
    market.user("colleague", "member_administrator", member="A")
    client = signed_in(admin.user)
    rights = {"email": "a@test.example", "standing": "active", "reason": "Wanted"}
    for other in (
        market.user("theirs", "member_maker", member="B"),
        market.user("op", "operations"),
    ):
        assert f"/users/{other.pk}/" not in client.get("/users/").text
        assert client.post(f"/users/{other.pk}/rights/", rights).status_code == 404
        with pytest.raises(NotAllowed):
            RIGHTS.enter(admin, other, "Wanted", roles=[], email="", is_active=False)
    new = {"username": "new", "email": "a@test.example", "reason": "Wanted"}
    for change in ({"member": "B"}, {"roles": ["operations"]}):
        assert client.post("/users/add/", {**new, **change}).status_code == 400
    assert 'value="B"' not in client.get("/users/add/").text
    assert not Approval.objects.exists()


def test_nobody_enters_or_approves_their_own_rights(market):
    first, second = (market.user(name, "administrator") for name in "xy")
    rights = {
        "email": "a@test.example",
        "roles": ["operations"],
        "standing": "active",
        "reason": "r",
    }
    assert signed_in(first).post(f"/users/{first.pk}/rights/", rights).status_code == 403
    assert signed_in(first).post(f"/users/{second.pk}/rights/", rights).status_code == 302
    approve = f"/approvals/{Approval.objects.get().pk}/approve/"
    assert signed_in(second).post(approve).status_code == 403
    assert "Give y" not in signed_in(second).get("/inbox/").text
    mixed = signed_in(first).post(
        f"/users/{second.pk}/rights/", {**rights, "roles": ["member_maker"]}
    )
    assert "need a member" in mixed.text


@pytest.fixture
def key(market):
    client = signed_in(market.user("maker", "member_maker", member="A"))
    page = client.post("/api-keys/create/", {"name": "Treasury", "days": "1"})
    assert "no-store" in page["Cache-Control"]
    return re.search(r'id="secret" value="([^"]+)"', page.text)[1]


def with_key(key):
    return Client(headers={"Authorization": f"Bearer {key}"})


def test_a_key_acts_as_its_user_and_only_its_hash_is_kept(key, strict):
    assert [m["code"] for m in with_key(key).get("/api/v1/members/").json()["results"]] == ["A"]
    assert with_key(key).get("/api/v1/history/").status_code == 403
    assert with_key(key + "x").get("/api/v1/members/").status_code == 401
    assert with_key(key).get("/members/").status_code == 302
    assert (
        with_key(key).post("/api/v1/api-keys/create/", {"name": "x", "days": "9"}).status_code
        == 403
    )
    stored = [*ApiKey.objects.values(), *ApiKey.history.values(), *Event.objects.values()]
    assert key not in str(stored)


def test_a_key_expires_on_the_second(market, key):
    market.jump_to(f"{TUESDAY} 08:59:59")
    assert with_key(key).get("/api/v1/").status_code == 200
    market.jump_to(f"{TUESDAY} 09:00:00")
    assert with_key(key).get("/api/v1/").status_code == 401


def test_a_key_ends_with_its_user(key):
    User.objects.filter(username="maker").update(is_active=False)
    assert with_key(key).get("/api/v1/").status_code == 401


@pytest.mark.parametrize(
    ("username", "role", "member", "status"),
    [
        ("maker", "member_maker", "A", 302),
        ("x", "member_administrator", "A", 302),
        ("x", "administrator", None, 302),
        ("x", "member_approver", "A", 404),
        ("x", "member_administrator", "B", 404),
        ("x", "auditor", None, 403),
    ],
)
def test_who_may_revoke_a_key(market, key, username, role, member, status):
    client = signed_in(market.user(username, role, member=member))
    assert client.post(f"/api-keys/{ApiKey.objects.get().pk}/revoke/").status_code == status
    assert with_key(key).get("/api/v1/").status_code == (401 if status == 302 else 200)


def test_an_operator_acts_on_a_written_instruction_and_it_is_recorded_as_such(market):
    market.called()
    market.run_to(f"{TUESDAY} 14:00")
    market.move("receive", "A-FREE", 9000)
    first, second = (signed_in(market.user(name, "operations")) for name in "xy")
    form = {"action": "deposit", "account": "A-C1", "asset": "TRY", "quantity": "9000"}
    assert first.post("/movements/on-instruction/", form).status_code == 400
    first.post("/movements/on-instruction/", {**form, "instruction": "Letter 17, treasurer"})
    assert market.call("A-C1").status == "open"

    second.post(f"/approvals/{Approval.objects.get().pk}/approve/")

    assert market.call("A-C1").status == "met"
    movement = Movement.objects.latest("pk")
    page = signed_in(market.user("viewer", "member_viewer", member="A")).get(
        f"/movements/{movement.pk}/"
    )
    assert "on the member&#x27;s written instruction: Letter 17, treasurer" in page.text
    assert "Letter 17, treasurer" in Notice.objects.latest("pk").body


def test_risk_loads_prices_and_parameters_but_no_trades(market):
    risk = market.actor("risk", "risk")
    assert market.load("date,code,price", f"{MONDAY},IDX-DEC,9000", actor=risk).load.stored == 1
    with pytest.raises(NotAllowed):
        market.load(
            "id,at,instrument,buyer,seller,quantity,price",
            f"X,{MONDAY} 09:00,IDX-DEC,A-P,B-P,1,1",
            actor=risk,
        )


def test_a_replaced_authenticator_ends_the_old_sessions_and_keys(key, strict):
    on_the_lost_phone = sign_in("maker")
    set_up_authenticator(on_the_lost_phone)
    call_command("reset_second_factor", "maker", stdout=io.StringIO())
    assert on_the_lost_phone.get("/second-factor/")["Location"].startswith("/sign-in/")
    assert with_key(key).get("/api/v1/").status_code == 401


def test_an_older_request_does_not_undo_a_deactivation(market, key):
    first, second = (signed_in(market.user(name, "administrator")) for name in "xy")
    user = User.objects.get(username="maker")
    for standing in ("active", "inactive"):
        rights = {
            "email": user.email,
            "roles": ["member_viewer"],
            "standing": standing,
            "reason": "r",
        }
        first.post(f"/users/{user.pk}/rights/", rights)
    older, newer = Approval.objects.order_by("pk")
    second.post(f"/approvals/{newer.pk}/approve/")

    assert "Enter it afresh" in second.post(f"/approvals/{older.pk}/approve/").text
    assert ApiKey.objects.get().revoked_at is not None


def test_rights_are_not_entered_or_approved_with_a_key(market):
    first, second = (market.actor(name, "administrator") for name in "xy")
    user = market.user("viewer", "auditor")
    request = RIGHTS.enter(first, user, "r", roles=[], email="", is_active=False)
    program = with_key(create_key(actor=second, name="Script", days=1)[1])
    for route in ("users/add", f"users/{user.pk}/rights", f"approvals/{request.pk}/approve"):
        assert "with an API key" in program.post(f"/api/v1/{route}/").text


def test_a_request_that_no_colleague_could_approve_is_sent_to_the_clearing_house(market):
    first, second = (market.user(name, "member_administrator", member="A") for name in "xy")
    answer = signed_in(first).post(f"/users/{second.pk}/reset-second-factor/", {"reason": "Lost"})
    assert "Ask the clearing house" in answer.text


def test_a_rejected_invitation_can_be_made_again(market):
    first, second = (signed_in(market.user(name, "administrator")) for name in "xy")
    form = {"username": "new", "email": "new@test.example", "roles": ["auditor"], "reason": "r"}
    first.post("/users/add/", form)
    second.post(f"/approvals/{Approval.objects.get().pk}/reject/", {"note": "Wrong address"})
    assert first.post("/users/add/", form).status_code == 302


def test_a_member_is_not_told_the_staffs_logins_or_notes(market):
    first, second = (signed_in(market.user(f"staff-{n}", "operations")) for n in "xy")
    first.post("/movements/receive/", {"account": "A-FREE", "asset": "TRY", "quantity": "5"})
    second.post(f"/approvals/{Approval.objects.get().pk}/approve/", {"note": "staff-only"})
    viewer = signed_in(market.user("viewer", "member_viewer", member="A"))
    record = f"/movements/{Movement.objects.latest('pk').pk}/"
    for url in (record, "/movements/?export=csv", "/api/v1/movements/", "/api/v1/ledger/"):
        text = viewer.get(url).getvalue().decode()
        assert "(clearing house)" in text and "staff-" not in text, url
    assert "staff-y" in first.get(record).text
