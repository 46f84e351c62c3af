import re
from decimal import Decimal

import pytest

from clearing_portal.documents.models import Document
from clearing_portal.standing.registry import Scope
from collateral.margin.explanation import explain_result
from collateral.porting.models import Porting
from members.accounts.models import Account
from members.institutions.models import Membership
from members.institutions.open_items import BEFORE_LEAVING, open_items
from settlement.trades import standing
from tests.accounts import (
    OTHER_PERSON,
    PERSON,
    agree,
    general_members,
    name_investors,
    offer,
    open_account,
    paper,
    port,
    positions,
    register_institution,
    set_status,
)
from tests.market import MONDAY, TUESDAY, WEDNESDAY, at

BOTH = ("A-C1", "B-C1")


@pytest.fixture(autouse=True)
def one_investor(market):
    name_investors(market, PERSON, *BOTH)


def carry_out(porting):
    return f"portings/{porting.pk}/carry-out/"


def withdrawal(account, quantity):
    return {"action": "withdraw", "account": account, "asset": "TRY", "quantity": str(quantity)}


def test_positions_collateral_and_the_whole_days_result_move(market):
    market.fund("A-C1", 200_000)
    market.fund("A-C1", 100, "USD")
    market.trade("A-C1", 10)
    market.day_end(price=10_100)
    market.run_to(f"{TUESDAY} 10:00")
    market.trade("A-C1", -3, price="10150.257")
    market.trade("A-C1", 2, contract="IDX-FEB")
    market.trade("A-C1", -2, price=10_020, contract="IDX-FEB")
    market.run_to(f"{TUESDAY} 11:30")
    port(market, *BOTH)

    assert positions(*BOTH) == {("B-C1", "IDX-DEC", 7)}
    assert [market.balance(a, c) for a in BOTH for c in ("TRY", "USD")] == [0, 0, 210_000, 100]
    market.day_end(price=10_050)
    # 7 × (10,050 − 10,100) × 10 + 3 × 50.257 × 10 + 2 × 20 × 10
    result = market.result("B-C1")
    assert (result.pnl, result.required) == (Decimal("-1592.29"), 70_350)
    assert (market.result("A-C1").pnl, market.balance("A-C1")) == (0, 0)
    assert market.balance("CCP:ROUNDING") == 0
    pnl = explain_result(result)[-1]
    assert pnl.lines[-1].value == Decimal("-1592.29")
    assert [row[2:4] for row in pnl.tables[1].rows] == [("IDX-DEC", 7), ("IDX-FEB", 0)]

    def stood(code, time):
        account = Account.objects.get(code=code)
        return standing.positions(Scope(at(f"{TUESDAY} {time}"), account.member_id, account.pk))

    assert [stood(code, "11:29:59") for code in BOTH] == [[("A-C1", "IDX-DEC", 7)], []]
    assert [stood(code, "11:30:00") for code in BOTH] == [[], [("B-C1", "IDX-DEC", 7)]]
    market.run_to(f"{WEDNESDAY} 10:00")
    market.day_end(price=10_060)
    assert market.result("B-C1").pnl == 700


def test_a_premium_that_is_not_yet_booked_goes_with_its_option(market):
    losses = ",".join(f"loss_{n}" for n in range(1, 17))
    market.load(f"date,code,delta,{losses}", f"{MONDAY},IDX-CALL,0.5" + ",800" * 16)
    market.price(120, "IDX-CALL")
    market.fund("A-C1", 50_000)
    market.trade("A-C1", 4, price=120, contract="IDX-CALL")
    port(market, *BOTH)
    market.day_end()
    assert [market.result(code).pnl for code in BOTH] == [0, -4800]


def test_the_transferee_withdraws_only_what_the_ported_positions_leave(market):
    market.fund("A-C1", 150_000)
    market.trade("A-C1", 10)
    port(market, *BOTH)
    market.price(9900)  # 99,000 is required, and 10,000 is lost
    refusal = market.refusal("movements/enter/", withdrawal("B-C1", "41000.01"), member="B")
    assert refusal["code"] == "movement.deficit"
    market.do("movements/enter/", withdrawal("B-C1", 41_000), member="B")


def test_a_call_on_a_ported_position_is_met_by_closing_it(market):
    market.fund("A-C1", 100_000)
    market.trade("A-C1", 10)
    port(market, *BOTH)
    market.day_end(price=9900)
    assert market.call("B-C1").amount == 9000
    market.run_to(f"{TUESDAY} 10:00")
    market.trade("B-C1", -1, price=9900)
    assert market.call("B-C1").status == "met"


def test_an_unpaid_profit_moves_and_is_paid_to_the_new_account(market):
    market.fund("A-C1", 120_000)
    market.trade("A-C1", 10, against="A-C2")
    market.day_end(price=10_100)
    market.run_to(f"{TUESDAY} 09:00")
    port(market, *BOTH)
    assert [market.balance(f"{code}::UNPAID-PROFIT") for code in BOTH] == [0, 10_000]
    market.fund("A-C2", 10_000)
    assert [market.balance(code) for code in BOTH] == [0, 130_000]


def test_a_deficit_undoes_everything_until_it_is_covered(market):
    market.fund("A-C1", 100_000)
    market.trade("A-C1", 10)
    porting = agree(market, *BOTH)
    waiting = market.post(carry_out(porting), approve=False).json()
    operator = market.client("second", "operations")
    assert "need 100,000.00 TRY" in operator.get(waiting["url"].removeprefix("/api/v1")).text
    market.price(9900)

    refusal = operator.post(f"{waiting['url']}approve/").json()["error"]
    assert "B-C1 would be 9,000.00 TRY short" in refusal["message"]
    assert (positions(*BOTH), market.balance("A-C1")) == ({("A-C1", "IDX-DEC", 10)}, 100_000)
    market.fund("B-C1", 9000)
    assert operator.post(f"{waiting['url']}approve/").status_code == 200
    assert market.refusal(carry_out(porting))["code"] == "porting.status"


@pytest.mark.parametrize("debtor", BOTH)
def test_an_unpaid_call_on_either_side_stops_it(market, debtor):
    market.trade(debtor, 1)
    market.day_end()
    market.run_to(f"{TUESDAY} 10:00")
    porting = agree(market, *BOTH)
    assert market.refusal(carry_out(porting))["code"] == "porting.open_call"
    market.fund(debtor, 10_000)
    market.do(carry_out(porting))


def test_the_transferee_cannot_get_its_own_groups_paper(market):
    market.load("code,class,currency,capital_group", "OWN,share_bist30,TRY,GROUP-A")
    market.fund("B-C1", 10, "OWN")
    assert market.refusal(carry_out(agree(market, "B-C1", "A-C1")))["code"] == "porting.own_group"


@pytest.mark.parametrize(
    ("moment", "status"),
    [
        (f"{TUESDAY} 07:59:59", 422),
        (f"{TUESDAY} 08:00:00", 200),
        (f"{TUESDAY} 18:59:59", 200),
        (f"{TUESDAY} 19:00:00", 422),
        ("2026-10-03 10:00:00", 422),
        ("2026-10-28 12:44:59", 200),
        ("2026-10-28 12:45:00", 422),
    ],
)
def test_every_hour_of_porting_at_its_boundary(market, moment, status):
    porting = agree(market, *BOTH)
    market.skip_to(moment[:10])
    market.run_to(moment)
    answer = market.post(carry_out(porting))
    assert answer.status_code == status
    assert status == 200 or answer.json()["error"]["code"] == "porting.hours"


def test_nothing_is_ported_while_a_day_end_is_overdue(market):
    porting = agree(market, *BOTH)
    market.jump_to(f"{TUESDAY} 10:00")
    assert market.refusal(carry_out(porting))["code"] == "porting.day_end_pending"


def test_it_needs_the_consent_the_transferee_and_the_same_investor(market):
    assert market.post("accounts/A-C1/port/", {"transferee": "B"}, member="A").status_code == 400
    for account, transferee, rule in (
        ("A-P", "B", "porting.type"),
        ("A-C2", "B", "porting.investor"),
        ("A-C1", "A", "porting.same_member"),
        ("A-C1", "Z", "member.unknown"),
    ):
        details = {"transferee": transferee, "consent": paper()}
        assert market.refusal(f"accounts/{account}/port/", details, member="A")["code"] == rule
    assert not Document.objects.exists()

    porting = offer(market, "A-C1", "B")
    again = {"transferee": "B", "consent": paper()}
    assert market.refusal("accounts/A-C1/port/", again, member="A")["code"] == "porting.twice"
    assert market.refusal(carry_out(porting))["code"] == "porting.status"
    name_investors(market, OTHER_PERSON, "B-C2")
    for member, account, rule in (
        ("A", "A-C1", "porting.transferee"),
        ("B", "A-C1", "account.unknown"),
        ("B", "B-P", "porting.target"),
        ("B", "B-C2", "porting.investor"),
    ):
        route = f"portings/{porting.pk}/accept/"
        assert market.refusal(route, {"account": account}, member=member)["code"] == rule
    for membership in Membership.objects.all():
        assert f"These portings are under way: {porting.pk}." in open_items(
            BEFORE_LEAVING, membership
        )
    assert "porting" in market.refusal("accounts/A-C1/close/", member="A")["message"]


@pytest.mark.parametrize(
    ("member", "status"), [("A", "withdrawn"), ("B", "declined"), (None, "refused")]
)
def test_each_of_the_three_can_stop_it(market, member, status):
    porting = agree(market, *BOTH)
    user = market.client("stopper", "member_approver" if member else "operations", member=member)
    answer = user.post(f"/api/v1/portings/{porting.pk}/stop/", {"note": "No."}, "application/json")
    assert answer.json()["status"] == status
    assert market.refusal(carry_out(porting))["code"] == "porting.status"
    transferee = market.client("viewer", "member_viewer", member="B")
    assert transferee.get(f"/api/v1/portings/{porting.pk}/").json()["explanation"] == []


@pytest.mark.parametrize("status", ["restricted", "suspended", "terminated"])
def test_the_house_ports_from_a_curtailed_member_and_freezes_withdrawals(market, status):
    market.fund("A-C1", 50_000)
    lead = ("accounts/A-C1/lead-porting/", {"transferee": "B", "basis": "found"})
    assert market.refusal(*lead)["code"] == "porting.transferor"
    set_status("A", status)
    own = {"transferee": "B", "consent": paper()}
    assert market.refusal("accounts/A-C1/port/", own, member="A")["code"] == "porting.transferor"
    market.do(*lead)
    route = f"portings/{Porting.objects.get().pk}"
    transferor = market.client("stopper", "member_approver", member="A")
    assert transferor.post(f"/{route}/stop/", {"note": "No."}).status_code == 422
    market.do(f"{route}/accept/", {"account": "B-C1"}, member="B")
    market.do(f"{route}/carry-out/")

    frozen = market.refusal("movements/enter/", withdrawal("B-C1", 1), member="B")
    assert frozen["code"] == "movement.not_reconciled"
    market.do(f"{route}/reconcile/", {"note": "The client ledger agrees."})
    market.do("movements/enter/", withdrawal("B-C1", 50_000), member="B")


def test_a_restriction_after_the_offer_stops_an_ordinary_porting(market):
    porting = agree(market, *BOTH)
    set_status("A", "restricted")
    assert market.refusal(carry_out(porting))["code"] == "porting.transferor"


def test_each_member_sees_only_its_own_side(market):
    general_members(market, "G")
    market.fund("A-C1", 50_000)
    market.trade("A-C1", 2)
    porting = agree(market, *BOTH)
    page = f"/portings/{porting.pk}/"
    urls = ["/", page, f"/api/v1{page}", f"{page}accept/", "/portings/?export=csv"]
    for name in ("notices", "approvals", "position-transfers", "ledger", "documents", "refusals"):
        urls.append(f"/api/v1/{name}/")
    clients = {m: market.client(f"all{m}", "member_maker", member=m) for m in "ABG"}

    for _stage in ("accepted", "ported"):
        for member, other in ("AB", "BA"):
            foreign = re.compile(rf"\b{other}-(C\d|P)|(first|second){other}")
            for url in [*urls, f"/accounts/{member}-C1/"]:
                answer = clients[member].get(url)
                assert answer.status_code == 200, url
                assert not foreign.search(answer.getvalue().decode()), (member, url)
        [section] = clients["B"].get(f"/api/v1{page}").json()["explanation"]
        tables = section["tables"]
        assert tables["accounts"][0]["investor"] == PERSON
        assert [(row["contract"], row["quantity"]) for row in tables["positions"]] == [
            ("IDX-DEC", "2")
        ]
        assert [row["quantity"] for row in tables["collateral"]] == ["50000.00"]
        market.post(carry_out(porting))
    assert Porting.objects.get().status == "done"
    assert clients["B"].get(f"/documents/{porting.consent_id}/content/").status_code == 404
    assert (
        clients["G"].get(page).status_code == clients["G"].get(f"{page}accept/").status_code == 404
    )
    assert clients["G"].get("/api/v1/portings/").json()["results"] == []


@pytest.fixture
def moving_institution(market):
    general_members(market, "G", "H")
    institution = register_institution(market, "G")
    client = {"institution": "TI", "type": "client", "investor": PERSON}
    open_account(market, "G-TP", institution="TI")
    open_account(market, "G-TK", function="custody", **client)
    open_account(market, "G-TT", function="trading", custody_account="G-TK", **client)
    for account in ("G-TP", "G-TK"):
        market.fund(account, 40_000)
    market.trade("G-TP", 1)
    market.trade("G-TT", -2)
    details = {"transferee": "H", "consent": paper()}
    market.do(f"trading-institutions/{institution.pk}/port/", details, member="G")
    porting = Porting.objects.get()
    accept = f"portings/{porting.pk}/accept/"
    assert market.refusal(accept, member="H")["code"] == "porting.institution"
    register_institution(market, "H", code="NEW")
    market.do(accept, member="H")
    return porting


def test_a_trading_institution_moves_with_all_its_accounts(market, moving_institution):
    market.do(carry_out(moving_institution))
    market.trade("H-NEW-3", -1)
    assert positions("G-TP", "G-TK", "H-NEW-1", "H-NEW-2") == {
        ("H-NEW-1", "IDX-DEC", 1),
        ("H-NEW-2", "IDX-DEC", -3),
    }
    assert [market.balance(code) for code in ("G-TK", "H-NEW-1", "H-NEW-2")] == [0, 40_000, 40_000]
    old = Porting.objects.get().institution
    assert old.ended_at and not old.accounts.filter(closed_at=None).exists()
    market.day_end(price=10_010)
    assert [market.result(code).pnl for code in ("G-TK", "H-NEW-1", "H-NEW-2")] == [0, 100, -300]


def test_one_short_account_holds_back_the_whole_institution(market, moving_institution):
    market.trade("G-TT", -3)
    assert market.refusal(carry_out(moving_institution))["code"] == "porting.deficit"
    assert not Account.objects.filter(code__startswith="H-NEW").exists()
    assert (positions("G-TP"), market.balance("G-TP")) == ({("G-TP", "IDX-DEC", 1)}, 40_000)


def test_an_account_that_nobody_agreed_to_stops_the_institution(market, moving_institution):
    open_account(market, "G-TO", institution="TI", type="omnibus")
    assert market.refusal(carry_out(moving_institution))["code"] == "porting.changed"
