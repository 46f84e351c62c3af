import io

import pytest
from django.core.management import CommandError, call_command

from clearing_portal.audit.models import Event
from clearing_portal.ledger.models import Entry
from members.institutions.models import Member
from members.users.models import User


@pytest.fixture
def administrator(market, client):
    user = market.user("first", "administrator")
    client.force_login(user)
    return user


def test_a_change_in_the_back_office_keeps_who_and_why(market, client, administrator):
    url = f"/admin/members/member/{Member.objects.get(code='A').pk}/change/"
    assert "This field is required" in client.post(url, {"name": "Örnek Yeni"}).text
    client.post(url, {"name": "Örnek Yeni", "capital_group": "", "reason": "Renamed"})

    change = Member.objects.get(code="A").history.latest("history_id")
    assert (change.name, change.capital_group) == ("Örnek Yeni", "GROUP-A")
    assert (change.actor, change.history_change_reason) == ("first", "Renamed")
    client.force_login(market.user("auditor", "auditor"))
    assert "<td>Örnek A</td><td>Örnek Yeni</td>" in client.get("/members/A/").text


def test_financial_records_are_read_only_and_nothing_is_deleted(market, client, administrator):
    call = market.called()
    for url in (
        f"/admin/clearing_portal/obligation/{call.pk}/change/",
        f"/admin/clearing_portal/entry/{Entry.objects.first().pk}/change/",
        "/admin/clearing_portal/posting/add/",
        "/admin/members/member/add/",
        f"/admin/members/user/{administrator.pk}/delete/",
    ):
        assert client.post(url, {"post": "yes"}).status_code == 403, url


def test_the_back_office_offers_no_way_round_the_approval_of_rights(market, client, administrator):
    user = market.user("viewer", "member_viewer", member="A")
    form = {"name": "Desk", "roles": ["member_approver"], "email": "x@test.example", "reason": "r"}
    assert client.post(f"/admin/members/user/{user.pk}/change/", form).status_code == 302
    assert client.post("/admin/members/user/add/", {"username": "x"})["Location"] == "/users/add/"
    assert client.get("/admin/otp_totp/totpdevice/").status_code == 404

    user.refresh_from_db()
    assert (user.name, user.roles, user.email) == ("Desk", ["member_viewer"], "viewer@test.example")


def test_the_first_users_are_added_from_the_command_line(market, monkeypatch):
    def add(password, *arguments):
        monkeypatch.setattr("sys.stdin", io.StringIO(password))
        call_command("add_user", *arguments, stdout=io.StringIO())

    add("a long first phrase\n", "op", "--role", "operations")
    assert User.objects.get(username="op").check_password("a long first phrase")
    for arguments, words in [
        (("short", "x", "--role", "auditor"), "too short"),
        (("a long first phrase", "OP", "--role", "auditor"), "already exists"),
        (("a long first phrase", "x", "--role", "member_maker"), "need a member"),
        (("a long first phrase", "x", "--role", "member_maker", "--member", "Z"), "no member Z"),
    ]:
        with pytest.raises(CommandError, match=words):
            add(*arguments)


def test_a_password_set_on_the_server_is_on_record(market, monkeypatch):
    market.user("forgetful", "auditor")
    monkeypatch.setattr("getpass.getpass", lambda prompt: "a long new phrase")
    call_command("changepassword", "forgetful", stdout=io.StringIO())
    assert Event.objects.get(name="user.password_changed").actor == "(command line)"
