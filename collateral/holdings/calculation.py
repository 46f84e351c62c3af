"""Shares an account's collateral value out among its holdings, to the kuruş."""

from collections import defaultdict
from collections.abc import Mapping
from decimal import ROUND_FLOOR, Decimal
from typing import NamedTuple

from clearing_portal.money import KURUS, ZERO, to_kurus
from collateral.valuation.calculation import GroupValue, Terms, Valuation


class Split(NamedTuple):
    """The last four add up to the market value."""

    asset: str
    quantity: Decimal
    group: str  # empty if it is not eligible
    market_value: Decimal
    counts: Decimal
    haircut: Decimal
    limits: Decimal
    not_eligible: Decimal


def split_holdings(valuation: Valuation, terms: Mapping[str, Terms]) -> list[Split]:
    """What counts adds up to the collateral value, before negative cash is deducted."""
    group_of = {
        each.asset: haircut.group
        for each in valuation.holdings
        if (haircut := terms[each.asset].haircut) and not terms[each.asset].redeemed
    }
    values: dict[str, dict[str, Decimal]] = defaultdict(dict)
    for each in valuation.holdings:
        values[group_of.get(each.asset, "")][each.asset] = each.value
    by_group = apportion(
        valuation.value - min(valuation.cash, ZERO), {g.group: g.counts for g in valuation.groups}
    )
    counted: dict[str, Decimal] = {}
    exact: dict[str, Decimal] = {}
    for group in valuation.groups:
        shares = _shares(group, values[group.group])
        exact |= shares
        counted |= apportion(by_group[group.group], shares)

    splits = []
    for asset, quantity, market_value, value in valuation.holdings:
        if asset not in group_of:
            whole = to_kurus(market_value)
            splits.append(Split(asset, quantity, "", whole, ZERO, ZERO, ZERO, whole))
            continue
        # Rounding must not show a loss where there is none, nor a negative one.
        counts = counted[asset]
        net = counts if exact[asset] == value else max(to_kurus(value), counts)
        gross = net if value == market_value else max(to_kurus(market_value), net)
        splits.append(
            Split(asset, quantity, group_of[asset], gross, counts, gross - net, net - counts, ZERO)
        )
    return splits


def _shares(group: GroupValue, values: Mapping[str, Decimal]) -> dict[str, Decimal]:
    """An asset bears its own excess over the sub-group limit. The rest is shared pro rata."""
    cap = group.asset_cap
    capped = {asset: value if cap is None else min(value, cap) for asset, value in values.items()}
    total = sum(capped.values(), ZERO)
    if total == group.counts:
        return capped
    return {asset: value * group.counts / total for asset, value in capped.items()}


def apportion(total: Decimal, exact: Mapping[str, Decimal]) -> dict[str, Decimal]:
    """Round each down, and give the kuruş that are left to the largest remainders."""
    parts = {key: value.quantize(KURUS, ROUND_FLOOR) for key, value in exact.items()}
    left = int((total - sum(parts.values(), ZERO)) / KURUS)
    for key in sorted(parts, key=lambda key: parts[key] - exact[key])[:left]:
        parts[key] += KURUS
    return parts
