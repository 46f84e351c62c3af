from decimal import Decimal

import pytest

from clearing_portal.audit.models import Event
from clearing_portal.ledger.models import Entry
from tests.collateral.holdings import admit, free, furnish, movement, preview, read, substitution
from tests.market import MONDAY, TUESDAY


@pytest.fixture
def market(market):
    return furnish(market)


def test_a_deposit_shows_what_would_count_and_books_nothing(market):
    market.fund("A-D", 100_000)
    market.fund("A-D", 1_000_000, "BOND")
    free(market, GOLD=300)
    market.user("readerA", "member_viewer", member="A")
    entries = Entry.objects.count()

    seen = preview(market, "A-D", deposit_asset="GOLD", deposit_quantity="100")
    # Gold of 500,000 is 440,000 after the haircut, and capped at 25% of 1,480,000.
    assert seen["figures"] == {
        "before": "429000.00",
        "market_value": "500000.00",
        "haircut": "-60000.00",
        "limits": "-70000.00",
        "counts": "370000.00",
        "after": "799000.00",
        "required": "0.00",
        "surplus": "799000.00",
    }
    assert (seen["accepted"], seen["available"]) == (True, "300.00")
    refused = preview(market, "A-D", deposit_asset="GOLD", deposit_quantity="150")
    assert (refused["accepted"], refused["refusal"]["code"]) == (False, "movement.lot")
    assert Entry.objects.count() == entries
    assert not Event.objects.filter(name="refusal").exists()


def test_a_deposit_can_count_for_more_than_its_value(market):
    market.fund("A-C1", 10_000, "USD")
    figures = preview(market, "A-C1", deposit_asset="TRY", deposit_quantity="1000")["figures"]
    assert (figures["limits"], figures["counts"]) == ("500.00", "1500.00")  # USD's cap is half


def assert_most(market, account, asset, most, step):
    assert Decimal(preview(market, account, withdraw_asset=asset)["most_to_withdraw"]) == most
    error = market.refusal(*movement("withdraw", account, most + step, asset), member="A")
    market.do(*movement("withdraw", account, most, asset), member="A")
    return error["code"]


@pytest.mark.parametrize(
    ("cash", "asset", "held", "most", "step", "code"),
    [
        # 100,000 is required, half of it in TRY.
        (60_000, "USD", 1000, "111.11", "0.01", "deficit"),  # 888.89 × 45 = 40,000.05
        (60_000, "SHARE", 2000, "1083", "1", "deficit"),  # 75% × 40% × (60,000 + 917 × 80)
        (60_000, "GOLD", 300, "200", "100", "deficit"),
        (100_000, "SHARE", "10.5", "10.5", "1", "not_held"),
    ],
)
def test_the_most_is_exact(market, cash, asset, held, most, step, code):
    market.fund("A-C1", cash)
    market.fund("A-C1", held, asset)
    market.trade("A-C1", 10)
    assert assert_most(market, "A-C1", asset, Decimal(most), Decimal(step)) == f"movement.{code}"


def test_the_most_lira_leaves_the_share_and_the_days_loss(market):
    market.fund("A-C1", 80_000)
    market.fund("A-C1", 10_000, "USD")
    market.trade("A-C1", 10)
    market.quote(9900)  # a loss of 10,000, and 99,000 required
    code = assert_most(market, "A-C1", "TRY", Decimal(20_500), Decimal("0.01"))
    assert code == "movement.try_share"


@pytest.mark.parametrize("account", ["A-FUND-DEBT", "A-FUND-VIOP"])
def test_a_fund_keeps_the_fixed_contribution(market, account):
    admit(market)
    market.fund(account, 10_000_000)
    required = Decimal(preview(market, account)["figures"]["required"])
    assert required > 0
    code = assert_most(market, account, "TRY", 10_000_000 - required, Decimal("0.01"))
    assert code == "movement.deficit"


def test_the_most_is_nothing_after_hours_or_under_a_call_and_says_why(market):
    market.fund("A-C2", 10)
    market.jump_to(f"{MONDAY} 15:40")
    late = preview(market, "A-C2", withdraw_asset="TRY")
    assert (late["most_to_withdraw"], late["refusal"]["code"]) == ("0.00", "movement.hours")
    market.called()
    market.run_to(f"{TUESDAY} 10:00")
    market.fund("A-C1", 1_000_000, "USD")
    called = preview(market, "A-C1", withdraw_asset="USD")
    assert (called["most_to_withdraw"], called["refusal"]["code"]) == ("0.00", "movement.open_call")


def test_a_substitution_shows_the_most_out_and_the_least_in(market):
    market.fund("A-C1", 55_000)
    market.fund("A-C1", 1000, "USD")
    market.trade("A-C1", 10)
    free(market, TRY=50_000)
    assets = {"withdraw_asset": "USD", "deposit_asset": "TRY"}

    half_typed = preview(market, "A-C1", **assets, withdraw_quantity="200")
    assert (half_typed["accepted"], half_typed["refusal"]) == (None, None)
    assert half_typed["least_to_deposit"] == "9000.00"
    assert (
        preview(market, "A-C1", **assets, deposit_quantity="9000")["most_to_withdraw"] == "200.00"
    )
    market.refusal(*substitution("A-C1", "200.01 USD", "9000 TRY"), member="A")
    market.refusal(*substitution("A-C1", "200 USD", "8999.99 TRY"), member="A")
    market.do(*substitution("A-C1", "200 USD", "9000 TRY"), member="A")


def test_an_account_that_cannot_be_margined_gives_no_figure(market):
    market.fund("A-C1", 1_000_000)
    market.trade("A-C1", -1, price=100, contract="IDX-CALL")
    seen = preview(market, "A-C1", withdraw_asset="TRY")
    assert (seen["most_to_withdraw"], seen["figures"]["required"]) == ("0.00", None)
    assert seen["refusal"]["code"] == "movement.not_margined"


@pytest.mark.parametrize(
    ("query", "field"),
    [
        ({"deposit_asset": "NOTHING"}, "deposit_asset"),
        ({"deposit_asset": "\0"}, "deposit_asset"),
        ({"deposit_quantity": "5"}, "deposit_asset"),
        ({"withdraw_asset": "TRY", "withdraw_quantity": "-5"}, "withdraw_quantity"),
        ({"asset": "TRY"}, "asset"),
    ],
)
def test_a_bad_question_names_its_field(market, query, field):
    answer = read(market, "collateral/A-C1/preview/", **query)
    assert list(answer.json()["error"]["fields"]) == [field]


def test_the_largest_quantity_at_the_highest_price_is_answered(market):
    market.price(999_999_999, "SHARE")
    seen = preview(market, "A-C1", deposit_asset="SHARE", deposit_quantity="9" * 15)
    assert seen["refusal"]["code"] == "movement.not_held"


@pytest.mark.parametrize(
    ("page", "query"),
    [
        ("enter", "action=withdraw&account=A-C1&asset=TRY&quantity=x"),
        ("substitute", "account=A-C1&withdraw_asset=TRY&deposit_asset=NOTHING"),
        ("move", "source=A-C1&account=A-C2&asset=TRY&quantity=5"),
    ],
)
def test_the_forms_preview_for_the_owner_alone(market, page, query):
    market.fund("A-C1", 4321)
    address = f"/movements/{page}/?{query}"
    assert "4,321.00 TRY" in market.client("ours", "member_maker", member="A").get(address).text
    theirs = market.client("theirs", "member_maker", member="B").get(address).text
    assert "4,321" not in theirs and "Preview for" not in theirs
    assert read(market, "collateral/A-C1/preview/", member="B").status_code == 404
