"""A share counts 100. Beside 100,000 TRY, 100 of them add 75% × 10,000 to an account's value."""

import pytest

from clearing_portal.loading.documents import FileRefused
from clearing_portal.notices.models import Notice
from clearing_portal.timetable import operations as timetable
from collateral.margin.assessment import cover_of
from collateral.replacement.models import ReplacementNotice
from members.accounts.models import Account
from tests.amendments import change_day
from tests.cash_and_issuers import give_notice, list_shares, membership
from tests.market import TUESDAY, WEDNESDAY
from tests.questions import JSON

LAST_DAY = "2026-10-05"
WITH, WITHOUT = 107_500, 100_000


@pytest.fixture
def holding(market):
    list_shares(market, "GLASS,,,no")
    for account in ("A-P", "A-FUND-VIOP", "A-C1", "B-C1"):
        market.fund(account, 100_000)
        market.fund(account, 100, "GLASS")
    return market


def value(account):
    return cover_of(Account.objects.get(code=account).pk).valuation.value


def status(market, notice):
    viewer = market.client("a", "member_viewer", member="A")
    return viewer.get(f"/api/v1/replacements/{notice.pk}/").json()["status"]


def told():
    notices = Notice.objects.filter(member__code="A", subject__startswith="Replacement")
    return [notice.body for notice in notices.order_by("pk")]


def withdraw(market, notice):
    market.do(f"replacements/{notice.pk}/withdraw/", {"explanation": "The loan was repaid."})


def test_what_is_left_counts_nothing_from_the_fifth_business_days_end(holding):
    notice = give_notice(holding, "GLASS")
    assert f"from the day end of {LAST_DAY}" in told()[0]
    assert (
        "Collateral to be replaced"
        in holding.client("a", "member_viewer", member="A").get("/").text
    )
    assert "GLASS" not in holding.client("b", "member_viewer", member="B").get("/").text
    holding.trade("A-P", 10)
    holding.trade("A-P", 1, contract="IDX-FEB", price=10000)  # 110,000 is required in all
    holding.fund("A-P", 2500)

    holding.run_to(f"{LAST_DAY} 19:29:59")
    assert (value("A-FUND-VIOP"), status(holding, notice)) == (WITH, "open")
    assert holding.result("A-P").deficit == 0
    holding.run_to(f"{LAST_DAY} 19:30")
    values = [value(account) for account in ("A-FUND-VIOP", "A-C1", "B-C1")]
    assert (values, status(holding, notice)) == ([WITHOUT, WITH, WITH], "excluded")
    assert holding.call("A-P").amount == 7500
    holding.run_to("2026-10-07 09:00")
    assert value("A-FUND-VIOP") == WITHOUT
    assert len(told()) == 2 and "The 200.00 left" in told()[1]


def test_past_runs_explain_themselves_after_the_notice_is_withdrawn(holding):
    notice = give_notice(holding, "GLASS")
    holding.run_to(f"{LAST_DAY} 19:00")
    before = holding.result("A-P")
    holding.run_to(f"{LAST_DAY} 19:30")
    during = holding.result("A-P")
    withdraw(holding, notice)
    assert (value("A-P"), status(holding, notice)) == (WITH, "withdrawn")
    holding.run_to("2026-10-06 19:30")
    after = holding.result("A-P")

    auditor = holding.client("auditor", "auditor")
    for result, collateral in ((before, WITH), (during, WITHOUT), (after, WITH)):
        page = auditor.get(f"/margin/{result.pk}/").text
        assert result.collateral == collateral
        assert f"{collateral:,}.00 TRY collateral" in page
        assert ("was not replaced in time" in page) == (result is during)


def test_a_late_day_end_goes_by_the_notice_as_it_stood(holding):
    notice = give_notice(holding, "GLASS")
    holding.run_to(f"{LAST_DAY} 19:00")
    holding.jump_to("2026-10-06 10:00")
    withdraw(holding, notice)
    timetable.run_due_steps()
    assert (holding.result("A-P").collateral, value("A-P")) == (WITHOUT, WITH)


def test_the_asset_cannot_come_back_while_the_notice_stands(holding):
    notice = give_notice(holding, "GLASS")
    for account in ("A-P", "A-FUND-VIOP"):
        holding.move("withdraw", account, 100, "GLASS")
    assert status(holding, notice) == "replaced"
    assert "to be replaced" not in holding.client("a", "member_viewer", member="A").get("/").text
    holding.run_to("2026-10-06 09:00")
    assert len(told()) == 1

    for account in ("A-P", "A-FUND-VIOP"):
        with pytest.raises(FileRefused) as refused:
            holding.move("deposit", account, 10, "GLASS")
        assert "under a replacement notice" in refused.value.problems[0].cause
    holding.move("deposit", "A-C2", 10, "GLASS")
    holding.fund("B-P", 10, "GLASS")
    withdraw(holding, notice)
    holding.move("deposit", "A-P", 10, "GLASS")
    assert holding.balance("A-P", "GLASS") == 10


def test_a_closed_day_is_not_counted(holding):
    notice = give_notice(holding, "GLASS")
    change_day(holding, "closure", WEDNESDAY)
    change_day(holding, "closure", "2026-10-07")
    notice.refresh_from_db()
    assert str(notice.last_day) == "2026-10-06" and len(told()) == 2
    holding.run_to("2026-10-06 19:00")
    assert value("A-P") == WITH


def test_a_half_day_counts_and_ends_early(holding):
    give_notice(holding, "GLASS")
    change_day(holding, "half_day", LAST_DAY)
    holding.run_to(f"{LAST_DAY} 13:59:59")
    assert value("A-P") == WITH
    holding.run_to(f"{LAST_DAY} 14:00")
    assert holding.result("A-P").collateral == WITHOUT


def test_a_notice_takes_two_and_names_a_security_that_the_member_holds(holding):
    holding.load("code,name,kind,market,membership", "A,Örnek A,brokerage,debt,direct")

    def refusal(asset, member="A", venue="viop"):
        details = {"asset": asset, "explanation": "Tied to it."}
        return holding.refusal(f"memberships/{membership(member, venue)}/replacement/", details)

    assert refusal("GLASS", "B")["code"] == "replacement.not_held"  # only its client holds it
    assert refusal("TRY")["code"] == refusal("NONE")["code"] == "replacement.not_held"
    assert refusal("GLASS", venue="debt")["code"] == "replacement.market"
    details = {"asset": "GLASS", "explanation": "Tied to it."}
    holding.post(f"memberships/{membership('A')}/replacement/", details, approve=False)
    assert not ReplacementNotice.objects.exists()

    notice = give_notice(holding, "GLASS")
    assert refusal("GLASS")["code"] == "replacement.stands"
    withdraw(holding, notice)
    again = holding.refusal(f"replacements/{notice.pk}/withdraw/", {"explanation": "Again."})
    assert again["code"] == "replacement.withdrawn"
    holding.run_to(f"{TUESDAY} 09:00")
    assert str(give_notice(holding, "GLASS").last_day) == "2026-10-06"


def what_if(market, account, **lines):
    viewer = market.client("a", "member_viewer", member="A")
    return viewer.post("/api/v1/what-if/", {"account": account, **lines}, **JSON)


def test_a_what_if_refuses_the_deposit_as_booking_would(holding):
    give_notice(holding, "GLASS")
    more = [{"asset": "GLASS", "action": "deposit", "quantity": "10"}]
    assert what_if(holding, "A-C1", collateral=more).status_code == 200
    answer = what_if(holding, "A-P", collateral=more)
    assert answer.status_code == 422
    assert answer.json()["error"]["code"] == "movement.to_be_replaced"


def test_on_the_last_day_a_what_if_counts_the_asset_until_the_day_end(holding):
    give_notice(holding, "GLASS")
    holding.run_to(f"{LAST_DAY} 10:00")
    seen = what_if(holding, "A-P").json()["before"]
    assert (seen["maintenance_level"], seen["collateral"]) == (f"{WITH}.00", f"{WITHOUT}.00")
