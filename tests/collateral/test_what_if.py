"""One IDX future at 10,000 needs 10,000 TRY, and a point of its price is 10 TRY."""

import random
from decimal import Decimal

import pytest

from clearing_portal.clock import queries as clock
from clearing_portal.obligations.models import Obligation
from collateral.risk_limits.models import Surcharge
from members.institutions.models import Member
from tests import amendments
from tests.market import MONDAY, TUESDAY
from tests.questions import JSON, list_the_option, only_reading, open_in_debt, set_limit


def send(market, account="A-C1", **lines):
    client = market.client("viewer", "member_viewer", member="A")
    return client.post("/api/v1/what-if/", {"account": account, **lines}, **JSON)


def ask(market, account="A-C1", **lines):
    answer = send(market, account, **lines)
    assert answer.status_code == 200, answer.text
    return answer.json()


def trade(quantity, contract="IDX-DEC", **more):
    side = "buy" if quantity > 0 else "sell"
    return {"contract": contract, "side": side, "quantity": abs(quantity), **more}


def deposit(quantity, asset="TRY"):
    action = "deposit" if quantity > 0 else "withdraw"
    return {"asset": asset, "action": action, "quantity": str(abs(quantity))}


def figures(side, *keys):
    return [side[key] for key in keys]


@pytest.fixture
def long_four(market):
    market.fund("A-C1", 100_000)
    market.trade("A-C1", 4)
    return market


def test_trades_collateral_and_prices_together(long_four):
    answer = ask(
        long_four,
        trades=[trade(6), trade(2, price="10100")],
        collateral=[deposit(1000, "USD")],
        prices=[{"group": "IDX", "percent": "-5"}, {"code": "USD", "level": "60"}],
    )
    keys = ("required", "result", "cash", "collateral", "total_shortfall", "try_shortfall", "call")
    assert figures(answer["before"], *keys) == [
        *("40000.00", "0.00", "100000.00", "100000.00", "0.00", "0.00", "0.00")
    ]
    # 12 × 9,500 is required. 10 × 5,000 + 2 × 6,000 is lost. The dollars are worth 54,000,
    # of which half of 92,000 counts.
    assert figures(answer["after"], *keys) == [
        *("114000.00", "-62000.00", "38000.00", "84000.00", "30000.00", "19000.00", "30000.00")
    ]
    # During the day the loss is in the risk, and the dollars are within half of 154,000.
    assert figures(answer["after"], "risk", "maintenance_level", "above_maintenance") == [
        *("176000.00", "154000.00", True)
    ]
    assert [section["key"] for section in answer["after"]["explanation"]][:3] == [
        *("deficit", "cash", "requirement")
    ]


def test_negative_cash_and_the_lira_share(long_four):
    lines = {"collateral": [deposit(-90_000), deposit(10_000, "USD")]}
    assert figures(ask(long_four, **lines)["after"], "total_shortfall", "call") == [
        *("0.00", "10000.00")
    ]
    answer = ask(long_four, **lines, prices=[{"code": "IDX-DEC", "level": "9500"}])
    # 10,000 − 20,000 of cash, against half of 38,000.
    assert figures(answer["after"], "negative_cash", "call") == ["10000.00", "29000.00"]
    assert "withdrawal would be refused" in answer["warnings"][0]


def test_a_groups_options_follow_by_delta_and_a_line_of_their_own_comes_first(long_four):
    list_the_option(long_four)
    long_four.price(8000, "IDX")

    def prices(*moves):
        answer = ask(long_four, trades=[trade(-1, "IDX-CALL")], prices=list(moves))
        return {row["code"]: row["after"] for row in answer["prices"]}

    up = {"IDX": "8400.00", "IDX-DEC": "10500.00", "IDX-CALL": "360.00"}  # 200 + 0.4 × 400
    assert prices({"group": "IDX", "percent": "+5"}) == up
    assert prices({"group": "IDX", "level": "8400"}) == up
    assert prices({"group": "IDX", "percent": "-10"})["IDX-CALL"] == "0.00"
    own = {"code": "IDX-CALL", "percent": "100"}
    assert prices(own, {"group": "IDX", "percent": "5"}) == up | {"IDX-CALL": "400.00"}


def test_an_option_with_no_array_is_named_and_gives_no_figure(long_four):
    moves = [{"group": "IDX", "percent": "5"}]
    answer = ask(long_four, trades=[trade(1, "IDX-CALL", price="200")], prices=moves)
    assert figures(answer["after"], "required", "call", "above_maintenance") == [None] * 3
    assert all("IDX-CALL" in warning for warning in answer["warnings"][:2])


def test_the_members_risk_limit_and_additional_margin(long_four):
    set_limit(long_four, 100_000)
    long_four.trade("A-C2", 6)
    long_four.fund("A-ADDITIONAL", 2500)
    keys = ("member_required", "limit_use", "over_block_line", "additional_margin")
    answer = ask(long_four, trades=[trade(12)])
    assert figures(answer["before"], *keys) == ["100000.00", "1", False, "0.00"]
    # 30,000 × 0.75 + 20,000 × 1 + 50,000 × 2 + 20,000 × 3
    assert figures(answer["after"], *keys) == ["220000.00", "2.2", True, "202500.00"]
    assert answer["after"]["additional_call"] == "200000.00"

    # A price moves the member's other accounts as well: 10,000 × 0.75, raised by half.
    member = Member.objects.get(code="A")
    Surcharge.objects.create(member=member, share="0.5", imposed_at=clock.now())
    moves = [{"group": "IDX", "percent": "10"}]
    answer = ask(long_four, "A-ADDITIONAL", prices=moves, collateral=[deposit(250)])
    assert figures(answer["after"], "required", "call") == ["11250.00", "8500.00"]


def test_an_account_that_cannot_be_margined_counts_with_its_last_requirement(long_four):
    set_limit(long_four, 30_000)
    long_four.run_to(f"{TUESDAY} 09:30")
    long_four.trade("A-C1", 1, price=100, contract="IDX-CALL", against="B-C1")
    answer = ask(long_four, "A-ADDITIONAL")
    # 9,000 × 0.75 + 1,000 × 1
    assert figures(answer["after"], "member_required", "required") == ["40000.00", "7750.00"]
    assert any("last day-end requirement" in warning for warning in answer["warnings"])
    long_four.day_end()
    assert long_four.result("A-ADDITIONAL").required == 7750


def test_a_debt_account_takes_collateral_and_no_futures(market):
    open_in_debt(market)
    assert ask(market, "A-D", collateral=[deposit(700)])["after"]["collateral"] == "700.00"
    assert send(market, "A-D", trades=[trade(1)]).json()["error"]["code"] == "what_if.account"


def test_the_latest_price_stands_in_until_the_closing_one_is_loaded(long_four):
    long_four.quote(9900)
    assert figures(ask(long_four)["before"], "required", "result") == ["39600.00", "-4000.00"]
    long_four.price(9800)
    long_four.jump_to(f"{MONDAY} 18:00")
    long_four.quote(9700)
    assert figures(ask(long_four)["before"], "required", "risk") == ["39200.00", "50800.00"]


def test_in_the_evening_it_looks_to_the_next_day_end_and_its_rules(market):
    amendments.issue(market, ("viop:margin.try_share", TUESDAY, "0.6"))
    market.called()
    answer = ask(market, collateral=[deposit(-40_000), deposit(5000, "USD")])
    assert (answer["day_end"], answer["before"]["call"]) == (TUESDAY, "9000.00")
    assert answer["after"]["call"] == "9400.00"  # 60% × 99,000 − 50,000
    assert "9,000.00 TRY is unpaid" in answer["warnings"][0]


@pytest.mark.parametrize("seed", range(5))
def test_doing_it_for_real_gives_the_same_day_end(long_four, seed):
    market, chance = long_four, random.Random(seed)
    list_the_option(market)
    set_limit(market, 70_000)
    market.trade("A-C1", -3, 190, "IDX-CALL")
    market.day_end(price=10_033)
    market.run_to(f"{TUESDAY} 10:00")
    deals = [
        (chance.choice([-1, 1]) * chance.randint(8, 30), f"{base * chance.uniform(0.98, 1.02):.3f}")
        for base in (10_000, 10_000, 200)
    ]
    codes = ("IDX-DEC", "IDX-FEB", "IDX-CALL")
    dollars = chance.randint(1, 3000)
    answer = ask(
        market,
        trades=[trade(n, code, price=p) for code, (n, p) in zip(codes, deals, strict=True)],
        collateral=[deposit(dollars, "USD"), deposit(1234)],
        prices=[
            {"group": "IDX", "percent": f"{chance.uniform(-4, 4):.2f}"},
            {"code": "USD", "percent": "-3.3"},
        ],
    )

    for code, (quantity, price) in zip(codes, deals, strict=True):
        market.trade("A-C1", quantity, price, code)
    market.fund("A-C1", dollars, "USD")
    market.fund("A-C1", 1234)
    for row in answer["prices"]:
        if row["code"] in codes:
            market.price(row["after"], row["code"])
    market.load("date,currency,buying,selling", f"{TUESDAY},USD,48.35,49")
    market.day_end()

    real = market.result("A-C1")
    called = dict(Obligation.objects.filter(account__code="A-C1").values_list("kind", "amount"))
    keys = ("required", "result", "cash", "collateral", "call", "negative_cash")
    assert list(map(Decimal, figures(answer["after"], *keys))) == [
        *(real.required, real.pnl, real.cash, real.collateral),
        *(called.get("margin", 0), called.get("negative_cash", 0)),
    ]
    assert real.deficit == called.get("margin", 0) and real.required > 0
    additional = Obligation.objects.filter(account__code="A-ADDITIONAL")
    assert Decimal(answer["after"]["additional_call"]) == sum(each.amount for each in additional)


def test_nothing_is_written(long_four):
    client = long_four.client("risk", "risk")
    client.get("/")  # a session's first request saves the session
    lines = {"trades": [trade(30)], "collateral": [deposit(5)]}
    lines["prices"] = [{"group": "IDX", "percent": "-9"}]
    with only_reading():
        answer = client.post("/api/v1/what-if/", {"account": "A-C1", **lines}, **JSON)
    # 34 × 9,100 against 100,005 − 34 × 9,000
    assert answer.json()["after"]["call"] == "515395.00"


def test_bad_lines_are_named(long_four):
    def wrong(account="A-C1", **lines):
        answer = send(long_four, account, **lines)
        assert answer.status_code == 400
        return {name: why[0] for name, why in answer.json()["error"]["fields"].items()}

    assert wrong("B-P") == {"account": "There is no account B-P."}
    assert "not a margin" in wrong("A-FREE")["account"]
    assert wrong(trades=[trade(1), trade(1, "X")]) == {
        "trades[1].contract": "There is no contract X."
    }
    assert wrong(trades=[trade(1)] * 51, prices="all", more=1).keys() == {
        "trades",
        "prices",
        "more",
    }
    assert wrong(trades=[trade(1, price=1.5)]).keys() == {"trades[0].price"}
    assert "two decimals" in wrong(collateral=[deposit(0.001)])["collateral[0].quantity"]
    moves = [
        {"code": "IDX", "percent": "1"},
        {"code": "USD", "percent": "-100"},
        {"code": "USD", "percent": "1", "level": "1"},
        {"level": "1"},
        {"code": "TRY", "level": "1"},
        {"code": "EUR", "level": "1"},
        {"group": "IDX", "percent": "0"},
        {"group": "IDX", "percent": "2"},
    ]
    assert wrong(prices=moves) == {
        "prices[0].code": "IDX is a product group. Give it as the group.",
        "prices[1].percent": "'-100' must be above -100.",
        "prices[2].percent": "Give either a percentage or a level.",
        "prices[3].code": "Give either a code or a product group.",
        "prices[4].code": "Rates are in TRY, so TRY itself has none.",
        "prices[5].code": "EUR has no rate to move.",
        "prices[7].group": "An earlier line moves IDX already.",
    }


def test_what_could_never_happen_is_refused(long_four):
    long_four.load("code,class,currency,maturity", "PAPER,psds,TRY,2027-06-30")
    for code, lines in {
        "what_if.not_held": {"collateral": [deposit(-100_001)]},
        "movement.not_eligible": {"collateral": [deposit(1, "PAPER")]},
        "what_if.no_price": {"prices": [{"code": "IDX-CALL", "percent": "1"}]},
        "what_if.too_large": {"trades": [trade(10**11)]},
    }.items():
        answer = send(long_four, **lines)
        assert (answer.status_code, answer.json()["error"]["code"]) == (422, code)


def test_the_page_keeps_what_was_typed_and_offers_only_the_members_accounts(long_four):
    client = long_four.client("viewer", "member_viewer", member="A")
    assert "/what-if/?account=A-C1" in client.get("/accounts/A-C1/").text
    blank = client.get("/what-if/").text
    assert "A-C2" in blank and "B-P" not in blank
    typed = {"account": "A-C1", "trades-3-contract": "<b>", "trades-3-side": "buy"}
    page = client.post("/what-if/", typed)
    assert page.status_code == 400 and 'value="&lt;b&gt;"' in page.text
    taken = {"collateral-0-asset": "USD", "collateral-0-action": "withdraw"}
    page = client.post("/what-if/", {"account": "A-C1", "collateral-0-quantity": "1", **taken})
    assert page.status_code == 422 and "A-C1 holds only 0.00 USD." in page.text


def test_collateral_too_large_to_value_is_refused(market):
    market.load("code,class,currency,maturity", "EURO,eurobond,USD,2030-01-01")
    prices = [{"code": code, "level": "999999999"} for code in ("EURO", "USD")]
    answer = send(market, collateral=[deposit(10**15 - 1, "EURO")], prices=prices)
    assert (answer.status_code, answer.json()["error"]["code"]) == (422, "what_if.too_large")
