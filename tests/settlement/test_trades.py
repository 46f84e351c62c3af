from datetime import date

import pytest

from clearing_portal.loading.documents import FileRefused
from settlement.pnl.models import ProfitAndLoss
from settlement.trades.models import Position, Trade, TradeSide
from tests.market import MONDAY, TUESDAY, at

SOUND = {
    "id": "X1",
    "at": f"{MONDAY} 08:30",
    "instrument": "IDX-DEC",
    "buyer": "A-C1",
    "seller": "B-P",
    "quantity": "2",
    "price": "10000",
    "value_date": "",
}


def load(market, *changes):
    return market.load(",".join(SOUND), *(",".join((SOUND | row).values()) for row in changes))


def refusal(market, *changes):
    with pytest.raises(FileRefused) as refused:
        load(market, *changes)
    [problem] = refused.value.problems
    return problem


def positions():
    rows = Position.objects.exclude(quantity=0)
    return set(rows.values_list("account__code", "contract__code", "quantity"))


def test_positions_net_within_an_account_and_never_across_accounts(market):
    market.trade("A-C1", 5)
    market.trade("A-C1", -2)
    market.trade("A-C2", -3)
    market.trade("A-C1", 1, contract="IDX-FEB")
    assert positions() == {
        ("A-C1", "IDX-DEC", 3),
        ("A-C2", "IDX-DEC", -3),
        ("A-C1", "IDX-FEB", 1),
        ("B-P", "IDX-FEB", -1),
    }


def test_one_file_may_trade_the_same_position_many_times(market):
    load(market, {}, {"id": "X2"}, {"id": "X3", "buyer": "B-P", "seller": "A-C1", "quantity": "7"})
    assert positions() == {("A-C1", "IDX-DEC", -3), ("B-P", "IDX-DEC", 3)}


def test_a_matched_trade_is_accepted_without_collateral(market):
    market.trade("A-C1", 1000, against="B-C1")
    assert set(TradeSide.objects.values_list("account__code", "side", "quantity")) == {
        ("A-C1", "buy", 1000),
        ("B-C1", "sell", -1000),
    }


@pytest.mark.parametrize(
    ("column", "cell", "cause"),
    [
        ("id", "", "empty"),
        ("at", f"{MONDAY} 09:00:01", "still to come"),
        ("at", "2026-09-26 10:00", "closed"),
        ("at", "2026-07-15 10:00", "closed"),
        ("at", "1970-01-05 10:00", "beyond the calendar"),
        ("at", MONDAY, "not a time"),
        ("instrument", "NOPE", "no VIOP contract NOPE"),
        ("buyer", "NOPE", "no account NOPE"),
        ("quantity", "0", "above 0"),
        ("quantity", "-1", "above 0"),
        ("quantity", "1.5", "whole number"),
        ("quantity", "10000001", "trillion"),
        ("price", "0", "above 0"),
        ("value_date", TUESDAY, "no value date"),
    ],
)
def test_a_bad_trade_refuses_the_file(market, column, cell, cause):
    problem = refusal(market, {"id": "GOOD"}, {column: cell})
    assert (problem.line, problem.column) == (3, column)
    assert cause in problem.cause
    assert (Trade.objects.count(), positions()) == (0, set())


def test_a_contract_trades_until_its_expiry(market):
    market.jump_to("2027-01-04 10:00")
    assert "expired on 2026-12-31" in refusal(market, {"at": "2027-01-04 10:00"}).cause
    assert load(market, {"at": "2026-12-31 18:00"}).load.stored == 1


def test_a_trade_that_is_sent_again_counts_once(market):
    load(market, {})
    again = load(market, {"at": f"{MONDAY}T05:30:00Z", "price": "10000.0"}, {"id": "X2"}).load
    assert (again.known, again.stored) == (1, 1)
    assert ("A-C1", "IDX-DEC", 4) in positions()


def test_an_id_cannot_be_reused_for_another_trade(market):
    load(market, {})
    assert refusal(market, {"quantity": "3"}).column == "quantity"
    assert ("A-C1", "IDX-DEC", 2) in positions()


@pytest.mark.parametrize(
    ("moment", "business_date"),
    [
        (f"{MONDAY} 18:00", MONDAY),
        (f"{MONDAY} 19:30", TUESDAY),
        ("2026-10-02 21:00", "2026-10-05"),
        ("2026-10-28 12:00", "2026-10-28"),
        ("2026-10-28 14:00", "2026-10-30"),  # a half day, then a holiday
    ],
)
def test_a_trade_belongs_to_the_first_day_end_after_it(market, moment, business_date):
    market.jump_to(moment)
    market.trade("A-C1", 1)
    assert Trade.objects.get().business_date == date.fromisoformat(business_date)


def test_a_trade_that_arrives_after_its_day_end_is_marked_the_next_day(market):
    market.day_end(price=10_100)
    load(market, {})
    trade = Trade.objects.get()
    assert (trade.at, trade.booked_at) == (at(f"{MONDAY} 08:30"), at(f"{MONDAY} 20:00"))
    market.run_to(f"{TUESDAY} 10:00")
    market.day_end(price=10_200)
    marked = ProfitAndLoss.objects.filter(account__code="A-C1").values_list("date", "amount")
    assert list(marked) == [(date(2026, 9, 29), 4000)]
