"""Portfolio margin (VIOP 33-37), against hand arithmetic, plain loops and `marginism`."""

from collections import defaultdict
from datetime import date
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from random import Random
from typing import NamedTuple

import marginism
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from clearing_portal.clock.queries import now
from clearing_portal.loading.queries import data_version
from clearing_portal.marketdata.models import Contract
from clearing_portal.rulebook.queries import rules_on
from collateral.portfolio.calculation import RiskData, Spread, future_losses, portfolio_margin
from collateral.portfolio.queries import risk_model
from tests.market import MONDAY, TUESDAY

SAMPLE = Path(__file__).parent / "samples" / "small.spn"
GROUPS = 3


class Line(NamedTuple):
    """A contract's risk data."""

    group: int
    expiry: int
    losses: tuple
    delta: Fraction = Fraction(1)
    value: int = 0
    minimum: int = 0


def future_array(scan):
    """VIOP 34(3): a long position loses as the price falls. The extremes are 3 × 32%."""
    third, extreme = scan // 3, scan * 96 // 100
    moves = (0, -third, third, -2 * third, 2 * third, -scan, scan)
    return (*(loss for loss in moves for _volatility in "↑↓"), -extreme, extreme)


NEAR, FAR, FARTHEST = (Line(0, expiry, future_array(900)) for expiry in range(3))
SECOND, THIRD = Line(1, 0, future_array(300)), Line(2, 0, future_array(600))
CALL = Line(
    0,
    0,
    (-20, 10, -110, -70, 40, 80, -230, -190, 90, 120, -380, -350, 120, 140, -300, 47),
    delta=Fraction(1, 2),
    value=150,
    minimum=16,
)
REMOTE_PUT = Line(1, 0, (0,) * 15 + (-4,), delta=Fraction(0), value=1, minimum=50)


def margin(*accounts, charges=(100, 0, 0), spreads=(), premiums=None):
    """Each account is a mapping from a line to its quantity."""
    rows = [(number, *held) for number, each in enumerate(accounts) for held in each.items()]
    return margin_rows(rows, len(accounts), charges, spreads, premiums)


def margin_rows(rows, accounts, charges, spreads, premiums):
    lines = sorted({line for _, line, _ in rows})
    data = RiskData(
        group=np.array([line.group for line in lines], dtype=np.int64),
        expiry=np.array([line.expiry for line in lines], dtype=np.int64),
        losses=np.array([line.losses for line in lines], dtype=float).reshape(-1, 16),
        delta=np.array([line.delta for line in lines], dtype=float),
        option_value=np.array([line.value for line in lines], dtype=float),
        short_minimum=np.array([line.minimum for line in lines], dtype=float),
        calendar_charge=np.array(charges, dtype=float),
        spreads=[spread._replace(rate=float(spread.rate)) for spread in spreads],
    )
    return portfolio_margin(
        data,
        np.array([account for account, _, _ in rows], dtype=np.int64),
        np.array([lines.index(line) for _, line, _ in rows], dtype=np.int64),
        np.array([quantity for _, _, quantity in rows], dtype=float),
        accounts,
        np.array(premiums or [0] * accounts, dtype=float),
    )


def test_a_futures_array_follows_the_sixteen_scenarios():
    assert future_losses(900, 3, 0.32) == pytest.approx(
        [0, 0, -300, -300, 300, 300, -600, -600, 600, 600, -900, -900, 900, 900, -864, 864]
    )


@pytest.mark.parametrize(
    ("held", "scan", "scenario"),
    [
        ({NEAR: 10}, 9000, 13),
        ({NEAR: -10}, 9000, 11),
        ({CALL: 2}, 280, 14),
        ({CALL: -2}, 760, 11),
        ({NEAR: 1, CALL: -2}, 864 - 2 * 47, 16),
    ],
)
def test_scan_risk_is_the_first_worst_scenario_of_the_whole_group(held, scan, scenario):
    result = margin(held)
    assert (result.scan[0], result.groups.worst[0] + 1) == (scan, scenario)


def test_a_gain_in_every_scenario_is_no_risk_and_offsets_no_other_group():
    assert margin({Line(1, 0, (-5,) * 16): 1, NEAR: 1}).required[0] == 900


@pytest.mark.parametrize(
    ("held", "calendar"),
    [
        ({NEAR: 10, FAR: -4}, 400),
        ({NEAR: 10, FAR: 4}, 0),
        ({NEAR: 3, FAR: -10, FARTHEST: 4}, 700),
        ({CALL: 6, FAR: -10}, 300),  # six calls are three futures
        ({NEAR: 5, CALL: -6}, 0),  # one expiry nets without a charge
        ({NEAR: 5, CALL: -6, FAR: -10}, 200),
        ({FAR: 5, SECOND: -5}, 0),
    ],
)
def test_calendar_spreads_are_charged_on_opposite_month_deltas(held, calendar):
    assert margin(held).calendar[0] == calendar


def test_the_calendar_charge_adds_to_the_scan_risk():
    assert margin({NEAR: 10, FAR: -4}).required[0] == 6 * 900 + 4 * 100


@pytest.mark.parametrize(
    ("held", "credit"),
    [
        ({NEAR: 10, SECOND: -12}, 0.5 * (4 * 900 + 12 * 300)),
        ({NEAR: -2, SECOND: 12}, 0.5 * (2 * 900 + 6 * 300)),
        ({NEAR: 10, SECOND: -1}, 0.5 * (900 / 3 + 300)),  # a third of a spread
        ({NEAR: 10, SECOND: 12}, 0),
        ({NEAR: 10, FAR: -10, SECOND: -12}, 0),
        ({NEAR: 10}, 0),
        # Price risk leaves out volatility: (760 + 700) / 2 − (40 − 20) / 2, on a delta of 1.
        ({CALL: -2, SECOND: 3}, 0.5 * (720 + 3 * 300)),
    ],
)
def test_opposite_groups_earn_a_credit(held, credit):
    assert margin(held, spreads=[Spread(1, (0, 1), (1, 3), 0.5)]).credit[0] == pytest.approx(credit)


def test_an_earlier_spread_uses_up_the_deltas_of_a_later_one():
    held = {NEAR: 10, SECOND: -6, THIRD: -8}
    one, other = Spread(1, (0, 1), (1, 1), 0.5), Spread(2, (0, 2), (1, 1), 0.25)
    assert margin(held, spreads=[one, other]).credit[0] == 0.5 * 6 * 1200 + 0.25 * 4 * 1500
    assert margin(held, spreads=[other, one]).credit[0] == 0.25 * 8 * 1500 + 0.5 * 2 * 1200


def test_legs_in_two_accounts_form_no_spread():
    result = margin({NEAR: 1}, {SECOND: -1}, spreads=[Spread(1, (0, 1), (1, 1), 1)])
    assert list(result.required) == [900, 300]


def test_the_short_option_minimum_is_compared_over_the_whole_account():
    alone, covered, long = margin(
        {REMOTE_PUT: -10}, {REMOTE_PUT: -10, NEAR: 1}, {REMOTE_PUT: 10}
    ).risk
    assert alone == 500
    assert covered == 900 + 40  # group by group it would be 900 + 500
    assert long == 0


def test_net_option_value_raises_a_sellers_margin_and_lowers_a_buyers():
    result = margin({CALL: -2}, {CALL: 2, SECOND: 1}, {CALL: 2})
    assert list(result.option_value) == [-300, 300, 300]
    assert list(result.required) == [760 + 300, 280 + 300 - 300, 0]


def test_a_premium_counts_until_it_is_booked():
    result = margin({CALL: -2}, {CALL: 2}, {}, {}, premiums=[310, -310, -25, 25])
    assert list(result.required) == [760 + 300 - 310, 280 - 300 + 310, 25, 0]


def test_no_positions_need_no_margin():
    assert list(margin({}, {}, spreads=[Spread(1, (0, 1), (1, 1), 1)]).required) == [0, 0]
    assert list(margin().required) == []


def reference(held, charges, spreads, premium):
    """One account, in exact fractions, straight from the formulas."""
    total, remaining, unit_risk = 0, defaultdict(int), {}
    for group in {line.group for line in held}:
        own = {line: quantity for line, quantity in held.items() if line.group == group}
        loss = [sum(q * line.losses[s] for line, q in own.items()) for s in range(16)]
        worst = loss.index(max(loss))
        pair = worst if worst >= 14 else worst + 1 if worst % 2 == 0 else worst - 1
        months = defaultdict(int)
        for line, quantity in own.items():
            months[line.expiry] += quantity * line.delta
        long = sum(delta for delta in months.values() if delta > 0)
        short = -sum(delta for delta in months.values() if delta < 0)
        total += max(0, loss[worst]) + charges[group] * min(long, short)
        price_risk = max(0, Fraction(loss[worst] + loss[pair] - loss[0] - loss[1], 2))
        remaining[group] = long - short
        unit_risk[group] = price_risk / abs(long - short) if long != short else 0
    for spread in spreads:
        legs = list(zip(spread.groups, spread.ratios, strict=True))
        if remaining[spread.groups[0]] * remaining[spread.groups[1]] < 0:
            number = min(abs(remaining[group]) / ratio for group, ratio in legs)
            for group, ratio in legs:
                total -= spread.rate * number * ratio * unit_risk[group]
                remaining[group] -= number * ratio * (1 if remaining[group] > 0 else -1)
    minimum = sum(-quantity * line.minimum for line, quantity in held.items() if quantity < 0)
    value = sum(quantity * line.value for line, quantity in held.items())
    return float(max(0, max(total, minimum) - value - premium))


@st.composite
def books(draw):
    """Hypothesis picks the shape. Its own numbers lean to zero, where no spread would form."""
    random = Random(draw(st.integers(0, 2**32)))

    def line():
        place = random.randrange(GROUPS), random.randrange(3)
        if random.random() < 0.5:
            return Line(*place, future_array(300 * random.randint(1, 9)))
        losses = tuple(50 * random.randint(-9, 9) for _ in range(16))  # coarse, so ties occur
        delta = Fraction(random.randint(-10, 10), 10)
        return Line(*place, losses, delta, random.randint(0, 99), random.randint(0, 300))

    lines = [line() for _ in range(draw(st.integers(4, 12)))]
    accounts = [
        {each: random.randint(-20, 20) for each in lines if random.random() < 0.6}
        for _ in range(draw(st.integers(1, 5)))
    ]
    spreads = [
        Spread(
            priority,
            tuple(random.sample(range(GROUPS), 2)),
            (random.randint(1, 7), random.randint(1, 7)),
            Fraction(random.randint(1, 10), 10),
        )
        for priority in range(draw(st.integers(0, 5)))
    ]
    return accounts, {
        "charges": [random.randint(0, 200) for _ in range(GROUPS)],
        "spreads": spreads,
        "premiums": [random.randint(-500, 500) for _ in accounts],
    }


@settings(max_examples=300)
@given(books())
def test_the_arrays_agree_with_plain_loops(book):
    accounts, terms = book
    expected = [
        reference(held, terms["charges"], terms["spreads"], premium)
        for held, premium in zip(accounts, terms["premiums"], strict=True)
    ]
    assert margin(*accounts, **terms).required == pytest.approx(expected, abs=1e-4)


@given(books(), st.integers())
def test_the_order_of_positions_does_not_matter(book, seed):
    accounts, terms = book
    rows = [(number, *held) for number, each in enumerate(accounts) for held in each.items()]
    Random(seed).shuffle(rows)
    shuffled = margin_rows(rows, len(accounts), **terms)
    assert shuffled.required == pytest.approx(margin(*accounts, **terms).required, abs=1e-6)


@given(books())
def test_an_account_needs_the_same_alone_as_among_others(book):
    accounts, terms = book
    alone = [
        margin(held, **{**terms, "premiums": [premium]}).required[0]
        for held, premium in zip(accounts, terms["premiums"], strict=True)
    ]
    assert margin(*accounts, **terms).required == pytest.approx(alone, abs=1e-6)


def requirements(*accounts, day=MONDAY, version=None, premiums=None):
    """On the stored data. Accounts map codes to quantities, and are numbered from 0."""
    ids = dict(Contract.objects.values_list("code", "pk"))
    rows = [(n, ids[code], q) for n, held in enumerate(accounts) for code, q in held.items()]
    rules = rules_on("viop", date.fromisoformat(day))
    return risk_model({row[1] for row in rows}, rules, version).margin(rows, premiums)


def load_array(market, day, code, losses, delta=1, scale=""):
    market.load(
        "date,code,delta,delta_scale," + ",".join(f"loss_{n}" for n in range(1, 17)),
        ",".join(map(str, (day, code, delta, scale, *losses))),
    )


def test_scan_risk_agrees_with_marginism(empty_market):
    empty_market.load(SAMPLE.read_text())
    theirs = marginism.SpanCalculator.from_file(str(SAMPLE))
    contracts = {
        "IDX:202612S0": ("IDX", "FUT", "202612S0", 0),
        "IDX:202702S0": ("IDX", "FUT", "202702S0", 0),
        "IDX:202612S0:C:11000": ("IDX", "C", "202612S0", 11000),
        "IDX:202612S0:P:9750.5": ("IDX", "P", "202612S0", 9750.5),
        "ABC:202612S0": ("ABC", "FUT", "202612S0", 0),
    }
    random = Random(1)
    accounts = [{code: random.randint(-30, 30) for code in contracts} for _ in range(100)]
    expected = []
    for held in accounts:
        result = theirs.calculate(
            [
                marginism.Position(symbol, kind, held[code], expiry, strike)
                for code, (symbol, kind, expiry, strike) in contracts.items()
            ]
        )
        assert not result.unmatched
        expected.append(sum(group.scan_risk for group in result.by_commodity.values()))
    assert requirements(*accounts).margins.scan == pytest.approx(expected)


def test_a_futures_array_comes_from_the_price_scan_and_the_latest_price(market):
    market.price(12000)
    result = requirements({"IDX-DEC": 3}, {"IDX-DEC": 3, "IDX-FEB": -2})
    assert result.of(0) == 36_000
    assert result.of(1) == 36_000 - 20_000 + 2 * 1500


@pytest.mark.parametrize(
    ("loaded", "required"),
    [("2026-09-24", 10_000), ("2026-09-25", 9000), (MONDAY, 9000), (TUESDAY, 10_000)],
)
def test_a_loaded_array_wins_unless_the_price_scan_is_more_recent(market, loaded, required):
    load_array(market, loaded, "IDX-DEC", future_array(9000))
    assert requirements({"IDX-DEC": 1}).of(0) == required


def test_an_empty_price_scan_leaves_the_earlier_one_in_force(market):
    market.load("date,group,price_scan,calendar_charge", f"{MONDAY},IDX,,700")
    assert requirements({"IDX-DEC": 2, "IDX-FEB": -1}).of(0) == 10_000 + 700


def test_a_delta_is_scaled(market):
    load_array(market, MONDAY, "IDX-FEB", future_array(900), scale="0.1")
    assert requirements({"IDX-DEC": 1, "IDX-FEB": -5}).of(0) == 10_000 - 4500 + 750


def test_an_earlier_version_of_the_data_gives_the_earlier_figure(market):
    before = data_version(now())
    market.load("date,group,price_scan,calendar_charge", "2026-09-25,IDX,0.20,1500")
    assert requirements({"IDX-DEC": 1}).of(0) == 20_000
    assert requirements({"IDX-DEC": 1}, version=before).of(0) == 10_000


def test_a_requirement_is_rounded_half_up_once(market):
    market.price("10000.005")
    result = requirements({"IDX-DEC": 1}, {"IDX-DEC": 2})
    assert (result.of(0), result.of(1)) == (Decimal("10000.01"), Decimal("20000.01"))


@pytest.mark.parametrize("lacks", ["price", "array"])
def test_an_account_that_cannot_be_margined_has_no_figure_and_the_others_go_on(market, lacks):
    if lacks == "price":
        load_array(market, MONDAY, "IDX-CALL", CALL.losses)
    else:
        market.price(150, "IDX-CALL")
    result = requirements({"IDX-DEC": 1, "IDX-CALL": -1}, {"IDX-DEC": 2}, {})
    assert [result.of(account) for account in range(3)] == [None, 20_000, 0]
    assert result.gaps == {0: [("IDX-CALL", lacks)]}
    assert requirements({"IDX-CALL": 1}).of(0) is None


def test_a_premium_without_a_position_is_still_owed(market):
    assert requirements({}, premiums={0: Decimal(-250)}).of(0) == 250
    assert requirements().of(0) == 0


def test_stored_spreads_apply_by_priority_and_a_later_list_replaces_them(empty_market):
    header = "date,priority,first_group,first_ratio,second_group,second_ratio,credit_rate"
    empty_market.load(SAMPLE.read_text())
    empty_market.load(header, f"{TUESDAY},10,IDX,1,ABC,20,0.9", f"{TUESDAY},2,ABC,20,IDX,1,0.1")
    held = {"IDX:202612S0": 1, "ABC:202612S0": -20}
    assert requirements(held, day=MONDAY).of(0) == 10_500
    assert requirements(held, day=TUESDAY).of(0) == 18_900
