"""Profit and loss (VIOP 41) and the payment of profits (VIOP 42(3))."""

from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from clearing_portal.alerts.models import Alert
from clearing_portal.ledger import operations as ledger
from clearing_portal.ledger.models import Overdraft
from clearing_portal.ledger.queries import balance
from members.accounts.models import Account
from settlement.pnl.calculation import pay_profits
from settlement.pnl.models import ProfitAndLoss
from settlement.pnl.queries import unpaid_profits
from tests.market import MONDAY, TUESDAY, WEDNESDAY


def results(day):
    return dict(ProfitAndLoss.objects.filter(date=day).values_list("account__code", "amount"))


def unpaid():
    return {Account.objects.get(pk=pk).code: owed for pk, owed in unpaid_profits(None).items()}


def house_balance(name, **options):
    return balance(ledger.house_account(name, **options).pk, "TRY")


def alerts(name):
    return [alert.data for alert in Alert.objects.filter(name=name)]


@pytest.mark.parametrize("side", [1, -1], ids=["long", "short"])
def test_the_four_cases_of_a_future(market, side):
    for account in ("A-P", "A-C1", "A-C2"):
        market.fund(account, 1_000_000)
    market.trade("A-P", 3 * side, 10_000)
    market.trade("A-P", -3 * side, 10_040)
    market.trade("A-C1", 5 * side, 10_020)
    market.trade("A-C2", 5 * side, 10_100)
    market.day_end(price=10_100)
    assert results(MONDAY) == {
        "A-P": side * 40 * 3 * 10,  # (i) opened and closed
        "A-C1": side * 80 * 5 * 10,  # (ii) opened and carried
        "A-C2": 0,
        "B-P": side * -5200,
    }

    market.run_to(f"{TUESDAY} 10:00")
    market.trade("A-C2", -2 * side, 10_130)
    market.day_end(price=10_050)
    assert results(TUESDAY) == {
        "A-C1": side * -50 * 5 * 10,  # (iii) carried
        "A-C2": side * (30 * 2 - 50 * 3) * 10,  # (iv) carried, then two of five closed
        "B-P": side * 3400,
    }
    assert market.balance("A-C1") == 1_000_000 + side * 1500
    assert market.balance("B-P") == 100_000_000 - side * 1800
    assert house_balance("VIOP-PNL") == 0


def test_the_seller_receives_the_premium_once_and_an_option_is_not_marked(market):
    market.fund("A-C1", 10_000)
    market.trade("A-C1", 4, "150.25", "IDX-CALL", against="A-C2")
    market.price(170, "IDX-CALL")
    market.day_end()
    assert results(MONDAY) == {"A-C1": -6010, "A-C2": 6010}

    market.run_to(f"{TUESDAY} 10:00")
    market.price(300, "IDX-CALL")
    market.day_end()
    assert results(TUESDAY) == {"A-C1": 0, "A-C2": 0}
    assert (market.balance("A-C1"), market.balance("A-C2")) == (3990, 6010)


@pytest.mark.parametrize("side", [1, -1])
def test_each_account_rounds_half_up_and_the_house_takes_the_difference(market, side):
    for account in ("A-C1", "A-C2"):
        market.fund(account, 20_000)
        market.trade(account, side)
    market.day_end(price="10000.0025")
    each, other = side * Decimal("0.03"), side * Decimal("-0.05")
    assert results(MONDAY) == {"A-C1": each, "A-C2": each, "B-P": other}
    assert market.balance("A-C1") == 20_000 + each
    assert house_balance("ROUNDING", overdraft=Overdraft.ANY) == side * Decimal("-0.01")


def test_an_accounts_contracts_are_added_before_rounding(market):
    for contract in ("IDX-DEC", "IDX-FEB"):
        market.trade("A-C1", 1, contract=contract)
        market.price("10000.0004", contract)
    market.day_end()
    assert results(MONDAY)["A-C1"] == Decimal("0.01")


def test_a_stale_price_serves_and_is_flagged(market):
    market.trade("A-C1", 2, 9950)
    market.day_end(price="0")
    assert results(MONDAY)["A-C1"] == 1000
    assert alerts("price.stale") == [{"code": "IDX-DEC", "date": "2026-09-25"}]


def test_with_no_price_at_all_a_position_waits_at_cost_and_nothing_is_lost(market):
    market.load("code,group,kind,expiry,multiplier,settlement", "NEW,IDX,future,2027-04-30,10,cash")
    market.trade("A-C1", 2, 10_000, "NEW")
    market.trade("A-C2", 1, 10_000, "NEW")
    market.trade("A-C2", -1, 10_030, "NEW")
    market.day_end()
    assert set(results(MONDAY).values()) == {0}
    assert market.result("A-C1").required is None
    assert {"account": "A-C1", "contracts": "NEW"} in alerts("margin.no_price")

    market.run_to(f"{TUESDAY} 10:00")
    market.price(10_100, "NEW")
    market.day_end()
    assert results(TUESDAY) == {"A-C1": 2000, "A-C2": 300, "B-P": -2300}


def test_a_price_corrected_after_day_end_is_made_good_the_next_day(market):
    market.fund("A-C1", 20_000)
    market.trade("A-C1", 1)
    market.day_end(price=10_100)
    market.price(10_010)
    market.run_to(f"{TUESDAY} 10:00")
    market.day_end(price=10_010)
    assert (results(MONDAY)["A-C1"], results(TUESDAY)["A-C1"]) == (1000, -900)


@pytest.fixture
def short_pool(market):
    """A-C1 loses 10,000 and has 3,000. The winners are owed 1,000, 3,000 and 6,000."""
    market.fund("A-C1", 3000)
    for winner, quantity in (("B-C1", 6), ("A-C2", 1), ("A-P", 3)):
        market.trade("A-C1", quantity, against=winner)
    market.day_end(price=9900)
    return market


def winners_cash(market):
    return [market.balance(account) for account in ("A-C2", "A-P", "B-C1")]


def test_profits_are_paid_smallest_first_from_what_was_collected(short_pool):
    assert short_pool.balance("A-C1") == -7000
    assert winners_cash(short_pool) == [1000, 2000, 0]
    assert unpaid() == {"A-P": 1000, "B-C1": 6000}


def test_an_unpaid_profit_is_not_collateral_but_lowers_the_deficit(short_pool):
    result = short_pool.result("B-C1")
    assert (result.pnl, result.collateral, result.deficit) == (6000, 0, 6 * 9900 - 6000)


def test_an_early_deposit_is_passed_on_at_a_quarter_past_eight(short_pool):
    short_pool.run_to(f"{TUESDAY} 08:14:59")
    short_pool.fund("A-C1", 2500)
    assert winners_cash(short_pool) == [1000, 2000, 0]
    short_pool.run_to(f"{TUESDAY} 08:15")
    assert winners_cash(short_pool) == [1000, 3000, 1500]


def test_later_deposits_are_passed_on_at_once_and_no_further_than_is_owed(short_pool):
    short_pool.run_to(f"{TUESDAY} 09:00")
    short_pool.fund("A-C1", 400)
    assert winners_cash(short_pool) == [1000, 2400, 0]
    short_pool.fund("A-C1", 50_000)
    assert winners_cash(short_pool) == [1000, 3000, 6000]
    assert (short_pool.balance("A-C1"), unpaid()) == (43_400, {})


def test_a_deposit_that_fills_no_negative_cash_pays_nobody(short_pool):
    short_pool.run_to(f"{TUESDAY} 09:00")
    short_pool.fund("B-P", 50_000)
    assert winners_cash(short_pool) == [1000, 2000, 0]


def test_when_the_price_comes_back_unpaid_profits_cancel_the_new_losses(short_pool):
    short_pool.run_to(f"{TUESDAY} 10:00")
    short_pool.day_end(price=10_000)
    short_pool.run_to(f"{WEDNESDAY} 09:00")
    assert winners_cash(short_pool) == [0, 0, 0]
    assert (short_pool.balance("A-C1"), unpaid()) == (3000, {})


def amounts(least):
    return st.dictionaries(st.integers(1, 8), st.integers(least, 10**4).map(Decimal))


@given(owed=amounts(1), cash=amounts(-(10**4)))
def test_no_more_is_paid_than_was_collected(owed, cash):
    paid = pay_profits(owed, cash)
    uncollected = -sum(amount for amount in cash.values() if amount < 0)
    # Filling a winner's own negative cash hands out no money.
    handed_out = sum(max(cash.get(a, 0) + paid[a], 0) - max(cash.get(a, 0), 0) for a in owed)
    assert handed_out == max(sum(owed.values()) - uncollected, 0)
    assert all(0 <= paid[account] <= owed[account] for account in owed)


@given(owed=amounts(1), uncollected=st.integers(0, 10**4))
def test_a_larger_profit_gets_nothing_until_the_smaller_are_paid(owed, uncollected):
    paid = pay_profits(owed, {99: Decimal(-uncollected)})
    waiting = [owed[account] for account in owed if paid[account] < owed[account]]
    served = [owed[account] for account in owed if paid[account]]
    assert max(served, default=0) <= min(waiting, default=10**4)
