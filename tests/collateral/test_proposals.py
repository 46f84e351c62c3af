import random
import re
from datetime import date
from decimal import Decimal
from itertools import product

import pytest

from clearing_portal.approvals.models import Approval
from clearing_portal.marketdata.quotes import Quote
from collateral.calls.answers import deposit_requests
from collateral.margin.calculation import Cover, Exposure
from collateral.margin.models import MarginResult
from collateral.movements.calculation import Lots
from collateral.movements.models import Movement
from collateral.proposals.calculation import least_cash_deposit
from collateral.valuation.calculation import CollateralTable, Haircut, Limit, Terms
from tests.cash_and_issuers import give_notice
from tests.collateral.holdings import (
    admit,
    call_on,
    free,
    furnish,
    movement,
    preview,
    read,
    substitution,
)
from tests.market import MONDAY, TUESDAY

ONE = Quote(Decimal(1), date(2026, 9, 28))
KURUS = Decimal("0.01")


@pytest.fixture
def market(market):
    return furnish(market)


def proposal(market, call):
    return read(market, f"calls/{call.pk}/proposal/").json()


def enter(call, **data):
    return f"calls/{call.pk}/proposal/enter/", data


def test_a_viop_call_takes_lira_and_the_shortfall_is_stated(market):
    call = market.called()
    market.run_to(f"{TUESDAY} 10:00")
    free(market, TRY=4000, BOND=1_000_000)
    seen = proposal(market, call)
    assert (seen["summary"], seen["missing_try"]) == ("TRY=9000", "5000.00")
    maker = market.client("maker", "member_maker", member="A")
    page = maker.get(f"/calls/{call.pk}/").text
    assert "lacks 5,000.00 TRY" in page and "Send this deposit" not in page
    assert market.refusal(*enter(call), member="A")["code"] == "proposal.missing_try"

    free(market, TRY=5000)
    assert "Send this deposit" in maker.get(f"/calls/{call.pk}/").text
    market.do(*enter(call), member="A")
    assert market.call("A-C1").status == "met"
    assert market.refusal(*enter(call), member="A")["code"] == "proposal.paid"


def test_negative_cash_asks_for_its_own_part(market):
    market.trade("A-C1", 1)
    market.day_end(price=9900)
    assert proposal(market, market.call("A-C1", "negative_cash"))["summary"] == "TRY=1000"
    assert proposal(market, market.call("A-C1"))["summary"] == "TRY=10900"


@pytest.mark.parametrize(
    ("holdings", "summary"),
    [
        ({"TRY": 10**6}, "TRY=32900"),
        ({"TRY": 10**6, "BOND": 10**6}, "BOND=100000"),  # alone, 94% × 35% counts
        ({"TRY": 10**6, "BOND": 50_000}, "TRY=16450 BOND=50000"),
        ({"USD": 10**4, "BOND": 50_000}, "BOND=50000 USD=365.56"),  # 16,450 ÷ 45, rounded up
        ({"TRY": 10**6, "GOLD": 250}, "GOLD=100"),
        ({"TRY": 10**6, "GOLD": 99, "SISTER": 10**4, "OUTSIDER": 10**4}, "TRY=32900"),
    ],
)
def test_a_debt_call_takes_securities_then_currency_then_lira(market, holdings, summary):
    free(market, **holdings)
    assert proposal(market, call_on("A-D", 32_900))["summary"] == summary


def test_lira_also_raises_the_caps(market):
    free(market, TRY=10**6, GOLD=100)
    # TRY + 25% × (TRY + 440,000) = 135,000
    assert proposal(market, call_on("A-D", 135_000))["summary"] == "TRY=20000 GOLD=100"


def test_bonds_are_spread_so_that_the_sub_group_limit_takes_nothing(market):
    free(market, BOND=10**7, BOND2=10**7, BOND3=10**7)
    deposits = proposal(market, call_on("A-D", 94_000))["deposits"]
    assert 100_000 <= sum(Decimal(line["quantity"]) for line in deposits) <= 101_000


def test_earlier_calls_are_paid_first(market):
    first, second = call_on("A-D", 1000), call_on("A-D", 500, "intraday")
    assert [proposal(market, call)["try"] for call in (first, second)] == ["1000.00", "1500.00"]


def test_the_lira_share_comes_in_lira_and_the_whole_is_one_request(market):
    admit(market)
    required = Decimal(preview(market, "A-FUND-VIOP")["figures"]["required"])
    call = call_on("A-FUND-VIOP", required, "fund")
    free(market, TRY=10**8, BOND=10**8, BOND2=10**8)
    seen = proposal(market, call)
    assert Decimal(seen["try"]) == required * Decimal("0.3")
    assert required <= Decimal(seen["rise"]) < required + 1

    done = market.do(*enter(call, summary=seen["summary"]), member="A")
    assert done["request"].endswith("BOND2 into A-FUND-VIOP.")
    rows = Movement.objects.filter(account__code="A-FUND-VIOP", action="deposit")
    assert (rows.count(), len({row.entry_id for row in rows}), Approval.objects.count()) == (
        3,
        1,
        1,
    )
    assert read(market, "collateral/A-FUND-VIOP/").json()["deficit"] == "0.00"


def test_additional_margin_is_offered_only_its_own_list(market):
    free(market, GOLD=1000, SHARE=10**4, TRY=10**6)
    assert proposal(market, call_on("A-ADDITIONAL", 1000, "additional"))["summary"] == "TRY=1000"


def test_what_awaits_approval_is_not_proposed_twice(market):
    free(market, TRY=10**6, BOND=100_000)
    call, other = call_on("A-D", 32_900), call_on("A-FUND-DEBT", 500, "fund")
    answers = [market.post(*enter(call, id="P1"), member="A", approve=False) for _try in range(2)]
    assert answers[0].json()["url"] == answers[1].json()["url"]
    assert market.refusal(*enter(call), member="A")["code"] == "proposal.waiting"
    assert proposal(market, call)["awaiting_approval"] == ["P1"]
    assert proposal(market, other)["summary"] == "TRY=500"


@pytest.mark.parametrize(("bonds", "button"), [(100_000, None), (50_000, "Pay 16,450.00 TRY")])
def test_the_home_page_does_not_offer_what_waiting_securities_would_cover(market, bonds, button):
    free(market, TRY=10**6, BOND=bonds)
    call = call_on("A-D", 32_900)
    request = market.post(*movement("deposit", "A-D", bonds, "BOND"), member="A", approve=False)
    assert request.status_code == 202
    maker = market.client("maker", "member_maker", member="A")
    assert "A deposit awaits approval" in maker.get("/").text
    for route in ("/", f"/calls/{call.pk}/"):
        assert re.findall(r"Pay [\d,.]+ TRY", maker.get(route).text) == [button] * bool(button)
    assert list(deposit_requests(call)) == [Approval.objects.get()]


def test_waiting_securities_do_not_answer_a_call_for_lira(market):
    call = market.called().call
    market.run_to(f"{TUESDAY} 10:00")
    free(market, BOND=10**6)
    market.post(*movement("deposit", "A-C1", 10**6, "BOND"), member="A", approve=False)
    page = market.client("maker", "member_maker", member="A").get("/").text
    assert "Pay 9,000.00 TRY" in page and "A deposit awaits approval" not in page
    assert Approval.objects.exists() and not deposit_requests(call)


def test_a_proposal_that_has_changed_is_not_entered(market):
    free(market, TRY=10**6, BOND=10**6)
    call = call_on("A-D", 32_900)
    seen = proposal(market, call)["summary"]
    market.quote(50, "BOND")
    maker = market.client("maker", "member_maker", member="A")
    page = maker.post(f"/{enter(call)[0]}", {"summary": seen})
    assert "has changed since you saw it" in page.text and "BOND=200000" in page.text
    assert not Approval.objects.exists()


def test_it_is_booked_whole_or_not_at_all(market):
    free(market, TRY=16_450, BOND=50_000)
    request = market.post(*enter(call_on("A-D", 32_900)), member="A", approve=False)
    market.do(*movement("pay_out", "A-FREE", 1, "BOND"), member="A")
    approver = market.client("approver", "member_approver", member="A")
    assert approver.post(f"{request.json()['url']}approve/").status_code == 422
    assert market.balance("A-D") == 0


def test_after_hours_it_says_so_and_another_member_sees_nothing(market):
    free(market, TRY=1000)
    call = call_on("A-D", 1000)
    market.jump_to(f"{MONDAY} 19:00")
    seen = proposal(market, call)
    assert (seen["can_be_entered"], seen["refusal"]["code"]) == (False, "movement.hours")
    assert read(market, f"calls/{call.pk}/proposal/", member="B").status_code == 404
    assert market.post(*enter(call), member="B").status_code == 404


def test_a_viop_intraday_call_and_the_day_end_call_before_it_are_proposed_in_lira(market):
    market.fund("A-C1", 100_000)
    market.fund("A-C1", 1000, "USD")
    market.trade("A-C1", 15)
    market.day_end()  # 150,000 is required of 145,000
    market.run_to(f"{TUESDAY} 09:55")
    market.quote(9900)  # 1,500 less is required, and 15,000 is lost
    market.run_to(f"{TUESDAY} 10:20")
    run = MarginResult.objects.filter(account__code="A-C1", run__kind="intraday").latest("pk")
    market.do(f"intraday/{run.pk}/call/")
    free(market, TRY=10**6, USD=10**4)
    call = market.call("A-C1", "intraday").call
    assert proposal(market, call)["summary"] == "TRY=18500"
    market.do(*enter(call), member="A")
    assert [market.call("A-C1", kind).status for kind in ("margin", "intraday")] == ["met"] * 2


def test_what_a_waiting_substitution_would_take_is_not_offered(market):
    market.fund("A-C1", 1000)
    free(market, TRY=10**6, BOND=100_000)
    request = substitution("A-C1", "1000 TRY", "50000 BOND")
    assert market.post(*request, member="A", approve=False).status_code == 202
    assert proposal(market, call_on("A-D", 32_900))["summary"] == "TRY=16450 BOND=50000"


def test_a_waiting_deposit_that_a_notice_now_bars_meets_nothing(market):
    market.fund("A-FUND-VIOP", 100_000)
    market.fund("A-FUND-VIOP", 1, "SHARE")
    free(market, TRY=10**6, SHARE=100)
    call = call_on("A-FUND-VIOP", 1000, "fund")
    market.post(*movement("deposit", "A-FUND-VIOP", 100, "SHARE"), member="A", approve=False)
    assert proposal(market, call)["summary"] == ""
    give_notice(market, "SHARE")
    seen = proposal(market, call)
    assert (seen["summary"], seen["awaiting_approval"]) == ("TRY=1000", [])


def small_case(chance, assets=3, most=4):
    """Amounts of a few lira, so that every deposit can be tried."""

    def share():
        return Decimal(chance.randint(20, 100)) / 100

    terms = {"TRY": Terms(Haircut("", None, 0, "try", Decimal(1)), ONE, 1, ONE)}
    holdings, offered = {"TRY": chance.randint(-50, 50) * KURUS}, {}
    for name in map(str, range(assets)):
        price = ONE._replace(value=chance.randint(5, 40) * KURUS)
        terms[name] = Terms(Haircut("", None, 0, chance.choice("ab"), share()), price, 1, ONE)
        holdings[name] = Decimal(chance.choice([0, 0, 5]))
        offered[name] = Lots(Decimal(chance.randint(0, most)), Decimal(1))
    limits = {
        "try": Limit(Decimal(1), None),
        "a": Limit(share(), share()),
        "b": Limit(share(), None),
    }
    exposure = Exposure(account_id=1, code="", member_id=1, regime="", holdings=holdings)
    cover = Cover(exposure=exposure, required=None, table=CollateralTable((), limits), terms=terms)
    return cover, offered


@pytest.mark.parametrize("seed", range(60))
def test_against_every_possible_deposit(seed):
    chance = random.Random(seed)
    cover, offered = small_case(chance)
    owed, least = chance.randint(1, 100), chance.choice([0, 0, chance.randint(1, 20)])
    target = cover.valuation.value + owed * KURUS

    def meets(deposit):
        return cover.with_more(deposit).valuation.value >= target

    choices = list(product(*(range(int(lots.whole) + 1) for lots in offered.values())))
    least_cash = next(
        kurus * KURUS
        for kurus in range(least, 200)
        if any(meets({"TRY": kurus * KURUS, **dict(zip(offered, c, strict=True))}) for c in choices)
    )

    found = least_cash_deposit(cover, offered, target=target, least_lira=least * KURUS)
    assert meets(found) and found.get("TRY", 0) == least_cash
    for asset in found.keys() - {"TRY"}:
        assert found[asset] <= offered[asset].whole
        assert not meets(found | {asset: found[asset] - 1})
