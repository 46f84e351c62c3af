"""Every route, as every role and as nobody. A route that is not in ACCESS fails the test."""

import re

import pytest
from django.contrib import admin
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import URLResolver, get_resolver, reverse

from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import Role
from clearing_portal.loading.models import Upload
from clearing_portal.web.listings import LISTINGS
from clearing_portal.web.operations import OPERATIONS
from clearing_portal.web.questions import QUESTIONS
from members.apikeys.operations import create_key
from tests.market import WEDNESDAY
from tests.populated import populate

OPERATOR, ADMINISTRATOR = {"operations"}, {"administrator"}
RISK_DESK = OPERATOR | {"risk"}
USER_MANAGERS = ADMINISTRATOR | {"member_administrator"}
OVERSEERS = RISK_DESK | {"auditor", "default_committee"}
MEMBERS = {"member_viewer", "member_maker", "member_approver", "member_administrator"}
MAKER = {"member_maker"}
BOOKS = OVERSEERS | MEMBERS
ALL = BOOKS | ADMINISTRATOR
APPROVERS = OPERATOR | USER_MANAGERS | {"member_approver"}
MAKERS = OPERATOR | {"member_maker"}
SIGNED_IN = ALL | {"exchange"}
POSTED = {*OPERATIONS, *QUESTIONS}

# A name here stands for the page, its API twin, and their `-detail` routes.
ACCESS = {
    **dict.fromkeys(["sign-in", "forgotten-password", "set-password"], SIGNED_IN | {"nobody"}),
    **dict.fromkeys(["second-factor", "api-keys", "create-key", "revoke-key"], SIGNED_IN),
    **dict.fromkeys(["add-user", "change-rights", "reset-second-factor"], USER_MANAGERS),
    "inbox": APPROVERS,
    **dict.fromkeys(["home", "sign-out", "change-password", "api", "no-such-route"], SIGNED_IN),
    **dict.fromkeys(["members", "accounts", "approvals", "rules"], ALL),
    **dict.fromkeys(["contracts", "instruments", "prices", "exchange-rates"], ALL),
    **dict.fromkeys(
        ["intraday-prices", "overnight-rates", "risk-parameters", "risk-arrays", "spreads"], ALL
    ),
    **dict.fromkeys(["calls", "defaults", "margin", "movements", "notices", "refusals"], BOOKS),
    **dict.fromkeys(["positions", "trades", "balances", "ledger"], BOOKS),
    **dict.fromkeys(["timetable", "exceptions", "files", "upload", "history"], OVERSEERS),
    **dict.fromkeys(["load-file", "close-exception"], RISK_DESK),
    **dict.fromkeys(
        ["run-again", "act-on-instruction", "enter-receipt", "advance-clock"], OPERATOR
    ),
    **dict.fromkeys(["rulebook", "letters", "calendar"], ALL),
    **dict.fromkeys(["draft-letter", "reword-letter", "amend-rule", "remove-change"], OPERATOR),
    **dict.fromkeys(["submit-letter", "discard-letter", "change-day", "extend-deadline"], OPERATOR),
    **dict.fromkeys(["seals", "verifications", "verify", "members-evidence"], OVERSEERS),
    **dict.fromkeys(["members-standing", "accounts-standing"], OVERSEERS),
    **dict.fromkeys(["documents", "documents-content"], BOOKS),
    "outbox": OVERSEERS,
    "check-order": RISK_DESK | MEMBERS | {"exchange"},
    "what-if": BOOKS,
    "letters-effect": OVERSEERS,
    **dict.fromkeys(["intraday", "risk-limits", "order-blocks"], BOOKS),
    **dict.fromkeys(["run-risk", "issue-intraday-call", "set-risk-limit", "lift-block"], RISK_DESK),
    **dict.fromkeys(["raise-additional-margin", "block-debt-orders", "block-account"], RISK_DESK),
    **dict.fromkeys(["memberships", "applications", "assessments", "lost-conditions"], BOOKS),
    **dict.fromkeys(["restrictions", "terminations", "restorations", "member-notices"], BOOKS),
    **dict.fromkeys(["register-applicant", "ask-for-document", "decide-application"], OPERATOR),
    **dict.fromkeys(["allow-time", "make-direct", "propose-termination"], OPERATOR),
    **dict.fromkeys(["use-membership-collateral", "return-membership-collateral"], OPERATOR),
    "decide-termination": OPERATOR,
    **dict.fromkeys(["record-facts", "record-applicants-facts", "acknowledge-notice"], RISK_DESK),
    **dict.fromkeys(["restrict", "lift-restriction"], RISK_DESK),
    **dict.fromkeys(["apply", "pay-dues", "withdraw-application", "ask-to-leave"], MAKERS),
    **dict.fromkeys(["declare-closed", "withdraw-leaving"], MAKERS),
    "restore-membership-collateral": MAKERS,
    **dict.fromkeys(["upload-document", "give-notice"], MAKERS | {"member_administrator"}),
    "confirm-message": OPERATOR,
    "users": OVERSEERS | USER_MANAGERS,
    "approve": APPROVERS,
    "reject": APPROVERS | {"member_maker", "risk"},
    "enter-movement": {"member_maker"},
    **dict.fromkeys(["collateral", "collateral-preview", "calls-proposal"], BOOKS),
    **dict.fromkeys(["substitute", "enter-proposal"], MAKER),
    "substitute-on-instruction": OPERATOR,
    **dict.fromkeys(["account-links", "account-permissions", "trading-institutions"], BOOKS),
    **dict.fromkeys(["breaches", "portings", "position-transfers", "routed-trades"], BOOKS),
    **dict.fromkeys(["open-account", "close-account", "name-investor"], MAKER),
    **dict.fromkeys(["link-account", "accept-link", "end-link"], MAKER),
    **dict.fromkeys(["register-institution", "end-institution"], MAKER),
    **dict.fromkeys(["report-breach", "ask-take-over", "move-collateral"], MAKER),
    **dict.fromkeys(["port-account", "port-institution", "accept-porting"], MAKER),
    **dict.fromkeys(["lead-account-porting", "lead-institution-porting"], OPERATOR),
    **dict.fromkeys(["carry-out-porting", "reconcile-porting"], OPERATOR),
    **dict.fromkeys(["set-account-permissions", "decide-take-over"], OPERATOR),
    "stop-porting": OPERATOR | {"member_approver"},
    "investors": OVERSEERS,
    **dict.fromkeys(["interest", "interest-rates", "interest-instructions"], BOOKS),
    **dict.fromkeys(["concentration-warnings", "replacements"], BOOKS),
    **dict.fromkeys(["interest-distributions", "concentration"], OVERSEERS),
    **dict.fromkeys(["check-concentration", "issue-replacement"], RISK_DESK),
    "withdraw-replacement": RISK_DESK,
    "enter-interest-rate": OPERATOR,
    "instruct-interest": MAKERS,
}
OWNED_BY_A_MEMBER = [
    "members", "memberships", "accounts", "approvals", "calls", "defaults", "margin", "movements",
    "notices", "refusals", "positions", "trades", "balances", "ledger", "users", "api-keys",
    "documents", "applications", "assessments", "lost-conditions", "restrictions", "terminations",
    "restorations", "member-notices", "intraday", "risk-limits", "order-blocks",
    "collateral",
    "account-links", "account-permissions", "trading-institutions", "breaches", "portings",
    "position-transfers", "routed-trades",
    "interest", "interest-instructions", "concentration-warnings", "replacements",
]  # fmt: skip


def routes(patterns=None, prefix=""):
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(entry, URLResolver):
            yield from routes(entry.url_patterns, prefix + str(entry.pattern))
        else:
            yield entry.name, "/" + prefix + str(entry.pattern)


def subject(name):
    return re.sub(r"^api-(?!keys)|-detail$", "", name or "")


def client_for(market, role, member="A"):
    client = Client()
    if role != "nobody":
        client.force_login(
            market.user(role + member, role, member=member if role in MEMBERS else None)
        )
    return client


@pytest.fixture
def populated(market):
    populate(market)
    market.user("second", "administrator")
    rights = client_for(market, "administrator").post(
        f"/users/{market.user('uploader').pk}/rights/",
        {"roles": ["auditor"], "reason": "Moved", "email": "a@test.example", "standing": "active"},
    )
    assert rights.status_code == 302
    return market


def address(name, pattern, user):
    if name == "upload":
        return reverse(name, args=[Upload.objects.get().pk])
    if user and subject(name) in ("api-keys", "revoke-key"):
        create_key(actor=Actor.of(user), name="Own", days=1)
    if "<key>" not in pattern:
        return pattern
    name = re.sub("-(standing|evidence|content|effect)$", "", subject(name))
    name = {"collateral-preview": "collateral", "calls-proposal": "calls"}.get(name, name)
    listing = LISTINGS[OPERATIONS[name].subject if name in OPERATIONS else name]
    record = listing.rows(user).first() or listing.rows(None).first()
    return pattern.replace("<key>", str(getattr(record, listing.lookup)))


def admin_address(pattern):
    found = re.match(r"/admin/(\w+)/(\w+)/", pattern)
    models = {(m._meta.app_label, m._meta.model_name): m for m in admin.site._registry}
    model = models.get(found.groups()) if found else None
    key = str(model.objects.first().pk) if model else "1"
    pattern = re.sub(r"\(\?P<app_label>.*?\)", "members", pattern)
    pattern = re.sub(r"\(\?P<url>.*?\)", "nothing/", pattern)
    return re.sub(r"<[^>]+>|\(\[\^/\]\+\)", key, pattern).replace("^", "").replace("$", "")


def turned_away(response):
    to_sign_in = re.search("/sign-in/|/admin/login/", response.get("Location", ""))
    return response.status_code in (401, 403) or bool(to_sign_in)


def test_the_table_covers_every_route_and_every_role():
    assert {subject(name) for name, path in routes() if not path.startswith("/admin/")} == set(
        ACCESS
    )
    assert set(Role.values) == SIGNED_IN


@pytest.mark.parametrize("half", [0, 1])
def test_every_route_admits_its_roles_and_no_other(populated, settings, subtests, half):
    settings.DEMO = True
    for role in ["nobody", *Role.values][half::2]:
        with subtests.test(role):
            try_every_route(populated, role)


def try_every_route(populated, role):
    client = client_for(populated, role)
    user = None if role == "nobody" else populated.user(role + "A")
    for name, pattern in routes():
        if pattern.startswith("/admin/"):
            response = client.get(admin_address(pattern))
            if role == "administrator":
                forbidden = re.search("_(add|delete)$|autocomplete", name or "")
                assert response.status_code in (
                    (200, 302, 403) if forbidden else (200, 302, 404, 405)
                ), pattern
            else:
                assert turned_away(response) or response.get("Location") == "/admin/", pattern
            continue
        url = address(name, pattern, user)
        if role not in ACCESS[subject(name)]:
            assert turned_away(client.get(url)) and turned_away(client.post(url)), url
        elif name == "no-such-route":
            assert client.get(url).json()["error"]["code"] == "not_found"
        elif name == "sign-out" or (pattern.startswith("/api/") and subject(name) in POSTED):
            assert client.get(url).status_code == 405, url
        else:
            assert client.get(url).status_code == 200, url


def test_every_operation_answers_an_empty_post_without_an_error(populated, settings):
    for name, pattern in routes():
        if subject(name) in OPERATIONS or name in ("what-if", "api-what-if", "api-check-order"):
            for role in ACCESS[subject(name)]:
                client = client_for(populated, role)
                with transaction.atomic():
                    url = address(name, pattern, populated.user(role + "A"))
                    assert client.post(url).status_code in (200, 202, 302, 400, 403, 404, 422), url
                    transaction.set_rollback(True)


def test_the_clock_moves_only_in_the_demo(populated):
    operator = client_for(populated, "operations")
    assert operator.post("/demo/advance-clock/").status_code == 404
    assert operator.post("/api/v1/demo/advance-clock/").status_code == 404
    assert "Move the clock" not in operator.get("/").text


def test_a_member_sees_nothing_of_another(populated):
    ours = client_for(populated, "member_maker")
    ours.post(
        "/movements/enter/",
        {"action": "withdraw", "account": "A-C1", "asset": "TRY", "quantity": "1"},
    )
    theirs = Client()
    theirs.force_login(populated.user("b", *MEMBERS, member="B"))
    of_a = re.compile(r"\bA-(C\d|P|FREE|FUND)|Örnek A|entrant")

    assert of_a.search(ours.get("/").text)
    for page in ("/", "/movements/enter/"):
        assert not of_a.search(theirs.get(page).text)
    for name in OWNED_BY_A_MEMBER:
        listing = LISTINGS[name]
        records = list(listing.rows(populated.user("entrant")))
        assert records, name
        for url in (f"/{name}/", f"/{name}/?member=A", f"/{name}/?export=csv", f"/api/v1/{name}/"):
            assert not of_a.search(theirs.get(url).getvalue().decode()), url
        if name in ("calls", "notices"):
            rows = theirs.get(f"/api/v1/{name}/").json()["results"]
            assert {row["member"] for row in rows} <= {"B"}
        for record in records if listing.has_detail else []:
            for prefix in ("", "/api/v1"):
                assert theirs.get(prefix + listing.url(record)).status_code == 404
                if name == "approvals":
                    assert theirs.post(f"{prefix}{listing.url(record)}approve/").status_code == 404
        for record in listing.rows(populated.user("b")) if listing.has_detail else []:
            assert not of_a.search(theirs.get(listing.url(record)).text), listing.url(record)


def test_every_list_sorts_searches_and_exports(populated):
    client = Client()
    client.force_login(populated.user("both", "auditor", "operations"))
    for listing in LISTINGS.values():
        wanted = [f"sort=-{key}" for key in listing.sortable]
        for query in [*wanted, "q=%25'İ", "export=csv", "export=xlsx", "page=x", "sort=nothing"]:
            assert client.get(f"{listing.url()}?{query}").status_code == 200, (listing.name, query)


def test_a_lists_queries_do_not_grow_with_its_rows(populated, monkeypatch):
    monkeypatch.setattr("members.signin.middleware.SECONDS_BETWEEN_SAVES", 3600)
    client = client_for(populated, "auditor")
    client.get("/")

    def counts():
        found = {}
        for name in LISTINGS:
            for url in (f"/{name}/", f"/api/v1/{name}/"):
                with CaptureQueriesContext(connection) as queries:
                    client.get(url)
                found[url] = len(queries)
        return found

    client_for(populated, "member_maker").post(
        "/movements/enter/",
        {"action": "withdraw", "account": "A-C1", "asset": "TRY", "quantity": "1"},
    )
    before = counts()
    for account in ("A-P", "A-C2", "B-C1"):
        populated.trade(account, 1)
    populated.run_to(f"{WEDNESDAY} 16:00")
    assert counts() == before
