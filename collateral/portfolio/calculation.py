"""Portfolio margin (VIOP 33-37), on arrays, for all accounts at once. Losses are positive."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]

SCENARIOS = 16
# Each scenario's price move, in thirds of the scan range, up to the two extreme ones (VIOP 34(3)).
THIRDS = (0, 0, 1, 1, -1, -1, 2, 2, -2, -2, 3, 3, -3, -3)
# A scenario's pair has the same price move and the opposite volatility move.
PAIR = np.array([1, 0, 3, 2, 5, 4, 7, 6, 9, 8, 11, 10, 13, 12, 14, 15])
# Sums are cleared of float noise before they are compared, so that ties and zeros are exact.
LOSS_PLACES, DELTA_PLACES = 6, 9


class Spread(NamedTuple):
    """A credit for opposite positions in two groups (VIOP 35)."""

    priority: int
    groups: tuple[int, int]
    ratios: tuple[float, float]
    rate: float


@dataclass(frozen=True)
class RiskData:
    """Arrays by contract, then by group. Spreads are in priority order."""

    group: Indices
    expiry: Indices
    losses: Floats  # contracts × scenarios, for one long contract
    delta: Floats  # composite delta × delta scale
    option_value: Floats  # price × multiplier, and zero for a future
    short_minimum: Floats  # zero for a future
    calendar_charge: Floats
    spreads: Sequence[Spread]


@dataclass(frozen=True)
class GroupRisks:
    """One row for each product group of each account."""

    account: Indices
    group: Indices
    losses: Floats
    worst: Indices
    scan: Floats
    long_delta: Floats
    short_delta: Floats
    net_delta: Floats
    calendar: Floats
    price_risk: Floats
    unit_risk: Floats


class FormedSpread(NamedTuple):
    spread: Spread
    rows: tuple[Indices, Indices]  # of GroupRisks, for each leg
    number: Floats
    credits: tuple[Floats, Floats]


@dataclass(frozen=True)
class Margins:
    """The figures by account, with the steps that led to them."""

    groups: GroupRisks
    spreads: Sequence[FormedSpread]
    scan: Floats
    calendar: Floats
    credit: Floats
    short_minimum: Floats
    risk: Floats
    option_value: Floats
    required: Floats


def future_losses(scan_range: float, extreme_move: float, extreme_cover: float) -> Floats:
    """A long future's risk array. `scan_range` is TRY for one contract."""
    extreme = extreme_move * extreme_cover
    return -scan_range * np.array([*(third / 3 for third in THIRDS), extreme, -extreme])


def portfolio_margin(
    data: RiskData,
    account: Indices,
    contract: Indices,
    quantity: Floats,
    accounts: int,
    premium: Floats | float = 0.0,
) -> Margins:
    """Margin positions given as parallel arrays, with accounts numbered from 0 to `accounts` - 1.

    `premium` is each account's net premium received that is not yet in its cash.
    """

    def by_account(owner: Indices, values: Floats) -> Floats:
        return np.bincount(owner, values, minlength=accounts).astype(np.float64)

    groups = _group_risks(data, account, contract, quantity)
    spreads = _form_spreads(data, groups, accounts)
    credits = np.zeros_like(groups.scan)
    for formed in spreads:
        for rows, amounts in zip(formed.rows, formed.credits, strict=True):
            credits[rows] += amounts
    scan = by_account(groups.account, groups.scan)
    calendar = by_account(groups.account, groups.calendar)
    credit = by_account(groups.account, credits)
    # The minimum is compared over the whole account, not group by group (VIOP 36(2)).
    short_minimum = by_account(account, np.maximum(-quantity, 0) * data.short_minimum[contract])
    risk = np.maximum(scan + calendar - credit, short_minimum)
    option_value = by_account(account, quantity * data.option_value[contract])
    required = np.maximum(risk - option_value - premium, 0)
    return Margins(
        groups, spreads, scan, calendar, credit, short_minimum, risk, option_value, required
    )


def _starts(sorted_keys: Indices) -> Indices:
    return np.flatnonzero(np.diff(sorted_keys, prepend=-1))


def _group_risks(
    data: RiskData, account: Indices, contract: Indices, quantity: Floats
) -> GroupRisks:
    expiries = int(data.expiry.max(initial=0)) + 1
    row_key = account * len(data.calendar_charge) + data.group[contract]
    month_key = row_key * expiries + data.expiry[contract]
    order = np.argsort(month_key, kind="stable")
    contract, quantity, row_key = contract[order], quantity[order], row_key[order]
    rows, months = _starts(row_key), _starts(month_key[order])
    group = data.group[contract[rows]]

    losses = np.add.reduceat(data.losses[contract] * quantity[:, None], rows).round(LOSS_PLACES)
    worst = losses.argmax(axis=1)
    each = np.arange(len(rows))
    paired = (losses[each, worst] + losses[each, PAIR[worst]]) / 2
    price_risk = np.maximum(paired - (losses[:, 0] + losses[:, 1]) / 2, 0)

    month_delta = np.add.reduceat(quantity * data.delta[contract], months)
    first_months = _starts(row_key[months])
    long_delta = np.add.reduceat(np.maximum(month_delta, 0), first_months)
    short_delta = np.add.reduceat(np.maximum(-month_delta, 0), first_months)
    net_delta = (long_delta - short_delta).round(DELTA_PLACES)
    size = np.abs(net_delta)
    return GroupRisks(
        account=account[order][rows],
        group=group,
        losses=losses,
        worst=worst,
        scan=np.maximum(losses[each, worst], 0),
        long_delta=long_delta,
        short_delta=short_delta,
        net_delta=net_delta,
        calendar=data.calendar_charge[group] * np.minimum(long_delta, short_delta),
        price_risk=price_risk,
        unit_risk=np.divide(price_risk, size, out=np.zeros_like(size), where=size > 0),
    )


def _form_spreads(data: RiskData, groups: GroupRisks, accounts: int) -> list[FormedSpread]:
    by_group = np.argsort(groups.group, kind="stable")
    bounds = np.searchsorted(groups.group[by_group], np.arange(len(data.calendar_charge) + 1))
    remaining = groups.net_delta.copy()
    row_of = np.full(accounts, -1)
    formed = []
    for spread in data.spreads:
        first, second = (by_group[bounds[group] : bounds[group + 1]] for group in spread.groups)
        row_of[groups.account[second]] = second
        partner = row_of[groups.account[first]]
        row_of[groups.account[second]] = -1
        opposite = (partner >= 0) & (remaining[first] * remaining[partner] < 0)
        if not opposite.any():
            continue
        legs = first[opposite], partner[opposite]
        count = np.minimum(
            np.abs(remaining[legs[0]]) / spread.ratios[0],
            np.abs(remaining[legs[1]]) / spread.ratios[1],
        )
        credits = []
        for rows, ratio in zip(legs, spread.ratios, strict=True):
            used = count * ratio
            credits.append(spread.rate * used * groups.unit_risk[rows])
            remaining[rows] = (remaining[rows] - np.sign(remaining[rows]) * used).round(
                DELTA_PLACES
            )
        formed.append(FormedSpread(spread, legs, count, (credits[0], credits[1])))
    return formed
