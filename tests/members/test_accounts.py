from datetime import date

import pytest

from clearing_portal.loading.documents import FileRefused
from clearing_portal.notices.models import Notice
from collateral.margin.queries import day_end_results
from members.accounts.models import Account
from members.institutions.models import Membership
from members.investors.models import Investor
from members.investors.numbers import read_investor_number
from settlement.trades.models import Trade
from tests.accounts import (
    COMPANY,
    OTHER_PERSON,
    PERSON,
    general_members,
    last_link,
    name_investors,
    open_account,
    opening,
    positions,
    set_status,
)
from tests.market import MONDAY, TUESDAY

HALF_DAY, AFTER_THE_HOLIDAY = "2026-10-28", "2026-10-30"
CLIENT = {"type": "client", "investor": PERSON}


def refused(market, /, code="A-NEW", **more):
    return market.refusal("accounts/open/", opening(code, **more), member="A")


def test_two_users_open_an_account_and_it_trades_at_once(market):
    waiting = market.post("accounts/open/", opening("A-P2"), member="A", approve=False)
    assert waiting.status_code == 202
    assert not Account.objects.filter(code="A-P2").exists()
    approver = market.client("approver", "member_approver", member="A")
    assert approver.post(f"{waiting.json()['url']}approve/").status_code == 200
    market.trade("A-P2", 2)
    assert positions("A-P2") == {("A-P2", "IDX-DEC", 2)}


@pytest.mark.parametrize(
    ("now", "registered", "outcome"),
    [
        (f"{MONDAY} 18:09:59", "", MONDAY),
        (f"{MONDAY} 18:10:00", "", TUESDAY),
        (f"{MONDAY} 18:14:59", "", TUESDAY),
        (f"{MONDAY} 18:15:00", "", "account.registry"),
        (f"{MONDAY} 19:19:59", f"{MONDAY} 18:14:59", TUESDAY),
        (f"{MONDAY} 19:19:59", f"{MONDAY} 18:15:00", "account.registry"),
        (f"{MONDAY} 19:20:00", f"{MONDAY} 10:00:00", "account.hours"),
        (f"{TUESDAY} 09:00:00", f"{MONDAY} 18:15:00", TUESDAY),
        (f"{TUESDAY} 09:00:00", f"{TUESDAY} 09:00:01", "account.registry"),
        ("2026-10-03 10:00:00", "", "account.hours"),  # a Saturday
        (f"{HALF_DAY} 12:39:59", "", HALF_DAY),
        (f"{HALF_DAY} 12:40:00", "", AFTER_THE_HOLIDAY),
        (f"{HALF_DAY} 12:44:59", "", AFTER_THE_HOLIDAY),
        (f"{HALF_DAY} 12:45:00", "", "account.registry"),
        (f"{HALF_DAY} 13:49:59", f"{HALF_DAY} 12:44:59", AFTER_THE_HOLIDAY),
        (f"{HALF_DAY} 13:50:00", f"{HALF_DAY} 12:44:59", "account.hours"),
    ],
)
def test_every_hour_of_opening_at_its_boundary(market, now, registered, outcome):
    market.jump_to(now)
    if outcome.startswith("account."):
        assert refused(market, registered_at=registered)["code"] == outcome
    else:
        open_account(market, "A-NEW", registered_at=registered)
        assert Account.objects.get(code="A-NEW").trades_from == date.fromisoformat(outcome)


def test_the_approval_is_the_time_that_counts(market):
    market.jump_to(f"{MONDAY} 18:14:59")
    waiting = market.post("accounts/open/", opening("A-NEW"), member="A", approve=False).json()
    market.jump_to(f"{MONDAY} 18:15")
    approver = market.client("approver", "member_approver", member="A")
    assert approver.post(f"{waiting['url']}approve/").status_code == 422


def test_an_account_opened_after_the_session_first_trades_in_the_evening_session(market):
    market.jump_to(f"{MONDAY} 18:10")
    open_account(market, "A-NEW")
    market.jump_to(f"{MONDAY} 19:29:59")
    market.trade("A-NEW", 1)
    market.jump_to(f"{MONDAY} 19:30")
    market.trade("A-NEW", 2)
    assert positions("A-NEW", "A-TECHNICAL-DA") == {
        ("A-TECHNICAL-DA", "IDX-DEC", 1),
        ("A-NEW", "IDX-DEC", 2),
    }


@pytest.mark.parametrize("status", ["admitted", "restricted", "suspended", "terminated", "lapsed"])
def test_only_an_active_membership_opens_accounts(market, status):
    set_status("A", status)
    assert refused(market)["code"] == "account.membership"


@pytest.mark.parametrize(
    ("details", "rule"),
    [
        ({"code": "A-C1"}, "account.code"),
        ({"code": "A-X-FREE"}, "account.code"),
        ({"market": "debt"}, "account.membership"),
        ({"type": "client"}, "account.investor"),
        ({"investor": PERSON}, "account.investor"),
        ({"type": "market_maker"}, "account.market_maker"),
        ({"non_ccp": True}, "account.ccp"),
        ({"custody_account": "A-P"}, "link.function"),
        ({"function": "trading", "custody_account": "A-C1"}, "link.owner"),
        ({"function": "trading", "custody_account": "A-FREE"}, "link.custody"),
        ({"function": "trading", "custody_account": "B-P"}, "account.unknown"),
        ({"function": "trading", "custody_account": "B-P", "custodian": "B"}, "link.owner"),
    ],
)
def test_a_wrong_account_is_refused_and_nothing_opens(market, details, rule):
    before = Account.objects.count()
    assert refused(market, **details)["code"] == rule
    assert Account.objects.count() == before


def test_the_debt_market_has_non_ccp_accounts_and_no_hours(market):
    general_members(market, "D", venue="debt")
    market.jump_to(f"{MONDAY} 22:00")
    market.do("accounts/open/", opening("N", market="debt", non_ccp=True), member="D")
    assert not Account.objects.get(code="D-N").ccp
    custody = opening("K", market="debt", function="custody")
    assert market.refusal("accounts/open/", custody, member="D")["code"] == "account.function"


def test_the_house_restricts_omnibus_accounts_and_records_market_makers(market):
    open_account(market, "A-O1", type="omnibus")
    membership = Membership.objects.get(member__code="A")
    permissions = {"omnibus": False, "market_maker": True, "grounds": "By the exchange's letter."}
    market.do(f"memberships/{membership.pk}/account-permissions/", permissions)

    assert refused(market, type="omnibus")["code"] == "account.omnibus"
    open_account(market, "A-MM", type="market_maker")
    open_account(market, "B-O1", type="omnibus")
    market.trade("A-MM", 1)
    market.trade("A-O1", 2)
    market.day_end()
    assert (market.result("A-MM").required, market.result("A-O1").required) == (10_000, 20_000)


def test_a_code_tells_nothing_of_another_members_accounts(market):
    market.do("accounts/open/", opening("B-C1"), member="A")
    assert Account.objects.get(code="A-B-C1").member.code == "A"
    general_members(market, "A-X")
    taken, free = (refused(market, code)["message"] for code in ("A-X-P", "A-X-Q"))
    assert taken.replace("A-X-P", "A-X-Q") == free


def test_an_account_closes_only_when_nothing_is_left(market):
    def left():
        return market.refusal("accounts/A-C1/close/", member="A")["message"]

    market.fund("A-C1", 20_000)
    market.trade("A-C1", 1)
    assert "open positions" in left() and "balance in TRY" in left()
    market.trade("A-C1", -1, price=10_100)
    market.move("withdraw", "A-C1", 20_000)
    assert "next day end" in left()
    market.run_to(f"{TUESDAY} 09:00")
    market.move("withdraw", "A-C1", 1000)
    market.do("accounts/A-C1/close/", member="A")

    deposit = {"action": "deposit", "account": "A-C1", "asset": "TRY", "quantity": "1"}
    assert "is closed" in market.refusal("movements/enter/", deposit, member="A")["message"]
    assert refused(market, "A-C1")["code"] == "account.code"


def test_the_last_portfolio_and_the_standing_accounts_stay(market):
    assert market.refusal("accounts/A-P/close/", member="A")["code"] == "account.last_portfolio"
    assert market.refusal("accounts/A-FREE/close/", member="A")["code"] == "account.standing"
    open_account(market, "A-P2")
    market.do("accounts/A-P/close/", member="A")


def test_trades_on_trading_accounts_net_in_their_custody_account(market):
    open_account(market, "A-K", function="custody", **CLIENT)
    for code in ("A-T1", "A-T2"):
        open_account(market, code, function="trading", custody_account="A-K", **CLIENT)
    market.trade("A-T1", 5)
    market.trade("A-T2", -2)

    assert positions("A-K", "A-T1", "A-T2") == {("A-K", "IDX-DEC", 3)}
    rows = market.client("viewer", "member_viewer", member="A").get("/api/v1/trades/").json()
    assert {(r["account"], r["sent_on"]) for r in rows["results"]} == {
        ("A-K", "A-T1"),
        ("A-K", "A-T2"),
    }
    deposit = {"action": "deposit", "account": "A-T1", "asset": "TRY", "quantity": "1"}
    assert market.refusal("movements/enter/", deposit, member="A")["code"] == "movement.account"
    second = market.refusal("accounts/A-T1/link/", {"custody_account": "A-K"}, member="A")
    assert second["code"] == "link.second"
    assert "A-T1, A-T2" in market.refusal("accounts/A-K/close/", member="A")["message"]


def test_a_link_to_another_member_holds_only_between_its_acceptance_and_its_end(market):
    name_investors(market, PERSON, "B-C1")
    open_account(market, "A-T", function="trading", custody_account="B-C1", custodian="B", **CLIENT)
    route = f"account-links/{last_link().pk}"
    market.trade("A-T", 1)
    assert market.refusal(f"{route}/accept/", member="A")["code"] == "link.custodian"
    market.do(f"{route}/accept/", member="B")
    market.trade("A-T", 2)
    market.do(f"{route}/end/", member="B")
    market.trade("A-T", 4)

    assert positions("B-C1", "A-TECHNICAL-DA") == {
        ("B-C1", "IDX-DEC", 2),
        ("A-TECHNICAL-DA", "IDX-DEC", 5),
    }
    viewer = market.client("viewer", "member_viewer", member="A")
    sent = viewer.get("/api/v1/routed-trades/?account=A-T").json()["results"]
    assert sorted(row["quantity"] for row in sent) == [1, 2, 4]
    assert "secondB" not in viewer.get(f"/{route}/").text
    assert viewer.get("/accounts/B-C1/").status_code == 404


@pytest.mark.parametrize(
    ("custody", "rule"), [("B-NOWHERE", "account.unknown"), ("B-C1", "link.owner")]
)
def test_only_the_custodian_learns_that_a_link_is_wrong(market, custody, rule):
    name_investors(market, OTHER_PERSON, "B-C1")
    open_account(
        market, "A-T", function="trading", custody_account=custody, custodian="B", **CLIENT
    )
    assert last_link().status == "pending"
    assert market.refusal(f"account-links/{last_link().pk}/accept/", member="B")["code"] == rule


@pytest.mark.parametrize(
    ("now", "outcome"),
    [
        (f"{MONDAY} 18:09:59", MONDAY),
        (f"{MONDAY} 18:10:00", TUESDAY),
        (f"{MONDAY} 19:19:59", TUESDAY),
        (f"{MONDAY} 19:20:00", None),
        (f"{HALF_DAY} 13:49:59", AFTER_THE_HOLIDAY),
        (f"{HALF_DAY} 13:50:00", None),
    ],
)
def test_every_hour_of_linking_at_its_boundary(market, now, outcome):
    name_investors(market, PERSON, "B-C1")
    open_account(market, "A-T", function="trading")
    open_account(market, "A-U", function="trading", custody_account="B-C1", custodian="B", **CLIENT)
    acts = [
        (f"account-links/{last_link().pk}/accept/", {}, "B"),
        ("accounts/A-T/link/", {"custody_account": "A-P"}, "A"),
    ]
    market.jump_to(now)
    for route, details, member in acts:
        if outcome:
            market.do(route, details, member=member)
            assert str(last_link().trades_from) == outcome
        else:
            assert market.refusal(route, details, member=member)["code"] == "account.hours"


@pytest.mark.parametrize(
    ("named", "lands_in"),
    [("A-K", "A-TECHNICAL-DA"), ("A-C2", "A-TECHNICAL-DA"), ("A-FREE", "A-TECHNICAL-DE-IACL")],
)
def test_a_stray_trade_waits_in_a_technical_account_and_ends_in_the_portfolio(
    market, named, lands_in
):
    open_account(market, "A-K", function="custody")
    market.do("accounts/A-C2/close/", member="A")
    header = "id,at,instrument,buyer,seller,quantity,price"
    row = f"X,{MONDAY} 09:00,IDX-DEC,{named},B-P,3,10000"
    [warning] = market.load(header, row).load.warnings
    assert lands_in in warning["cause"]
    assert lands_in in Notice.objects.get(member__code="A").body
    assert market.load(header, row, "", row).load.known == Trade.objects.count() == 1
    assert positions(lands_in, "A-P") == {(lands_in, "IDX-DEC", 3)}

    market.day_end(price=9900)
    assert positions(lands_in, "A-P") == {("A-P", "IDX-DEC", 3)}
    assert (market.result("A-P").pnl, market.result("A-P").required) == (-3000, 29_700)
    assert (market.result(lands_in).pnl, market.result(lands_in).required) == (0, 0)


def test_a_late_sweep_takes_each_days_strays_on_their_own_day(market):
    market.trade("A-FREE", 3)
    market.price(9900)
    market.jump_to(f"{TUESDAY} 10:00")
    market.trade("A-FREE", 1, price=9900)
    market.day_end(price=9800)
    results = day_end_results().filter(account__code="A-P").order_by("pk")
    assert list(results.values_list("pnl", "required")) == [(-3000, 29_700), (-4000, 39_200)]


def test_without_a_portfolio_a_technical_account_is_margined(market):
    market.load("code,name,kind,market,membership", "C,Örnek C,bank,viop,direct")
    market.trade("C-FREE", 2)
    market.day_end()
    assert market.call("C-TECHNICAL-DE-IACL").amount == 20_000


def test_a_member_outside_viop_has_no_place_for_a_trade(market):
    general_members(market, "D", venue="debt")
    with pytest.raises(FileRefused) as refusal:
        market.trade("D-P", 1)
    assert "cannot hold VIOP positions" in refusal.value.problems[0].cause


@pytest.mark.parametrize("number", [PERSON, OTHER_PERSON, COMPANY])
def test_any_one_wrong_digit_in_a_number_is_caught(number):
    assert read_investor_number(f"{number[:3]} {number[3:]}") == number
    for place, digit in enumerate(number):
        with pytest.raises(ValueError):
            read_investor_number(f"{number[:place]}{(int(digit) + 1) % 10}{number[place + 1 :]}")


def test_only_the_house_sees_that_two_members_have_one_client(market):
    open_account(market, "B-C7", name="Known to B", **CLIENT)
    open_account(market, "A-C7", **CLIENT)
    open_account(market, "A-C8", type="client", investor=OTHER_PERSON)
    market.trade("B-C7", 1)

    auditor = market.client("auditor", "auditor")
    listed = auditor.get("/api/v1/investors/").json()["results"]
    assert {row["number"]: row["members"] for row in listed} == {PERSON: 2, OTHER_PERSON: 1}
    page = f"/investors/{Investor.objects.get(number=PERSON).pk}/"
    assert all(code in auditor.get(page).text for code in ("A-C7", "B-C7", "IDX-DEC"))

    ours = market.client("viewer", "member_viewer", member="A")
    assert ours.get(page).status_code == 403
    shared, alone = (ours.get(f"/api/v1/accounts/{code}/").text for code in ("A-C7", "A-C8"))
    assert shared.replace("C7", "C8").replace(PERSON, OTHER_PERSON) == alone
    for url in (
        "/accounts/A-C7/",
        f"/accounts/?q={PERSON}",
        f"/accounts/?investor={PERSON}&export=csv",
        f"/api/v1/positions/?investor={PERSON}",
    ):
        text = ours.get(url).getvalue().decode()
        assert not any(word in text for word in ("B-C7", "Known to B", "/investors/")), url


def test_an_investor_is_named_once(market):
    market.do("accounts/A-C1/investor/", {"investor": PERSON}, member="A")
    again = market.refusal("accounts/A-C1/investor/", {"investor": COMPANY}, member="A")
    assert again["code"] == "account.investor"
    with pytest.raises(FileRefused):
        name_investors(market, COMPANY, "A-C1")
    assert Account.objects.get(code="A-C1").investor.number == PERSON


COLUMNS = "code,member,market,type,investor,institution,function,custody_account,ccp"


def test_a_file_opens_and_links_accounts_at_any_hour(market):
    market.jump_to(f"{MONDAY} 22:00")
    rows = (
        f"A-T,A,viop,client,{PERSON},,trading,B-K,",
        f"B-K,B,viop,client,{PERSON},,custody,,true",
    )
    market.load(COLUMNS, *rows)
    assert market.load(COLUMNS, *reversed(rows)).load.known == 2
    market.trade("A-T", 1)
    assert positions("B-K") == {("B-K", "IDX-DEC", 1)}


@pytest.mark.parametrize(
    ("row", "column"),
    [
        ("A-N,A,viop,client,10000000147,,,,", "investor"),
        (f"A-N,A,viop,omnibus,{PERSON},,,,", "investor"),
        ("A-N,A,viop,client,,NOBODY,,,", "institution"),
        ("A-N,A,viop,client,,,trading,NOWHERE,", "custody_account"),
        ("A-N,A,viop,client,,,trading,A-P,", "custody_account"),
        ("A-N,A,viop,client,,,,,false", "ccp"),
        ("A-N,A,viop,market_maker,,,,,", "type"),
        ("A-N,A,viop,technical,,,,,", "type"),
        ("A-C1,A,viop,client,,,custody,,", "function"),
    ],
)
def test_a_bad_optional_cell_refuses_the_file(market, row, column):
    with pytest.raises(FileRefused) as refusal:
        market.load(COLUMNS, row)
    assert [problem.column for problem in refusal.value.problems] == [column]
    assert not Account.objects.filter(code="A-N").exists()
