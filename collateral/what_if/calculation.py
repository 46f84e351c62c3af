"""Suppositions, and what each does to an account or a price."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import ROUND_HALF_UP, Decimal

from clearing_portal.money import ZERO
from collateral.margin.calculation import Exposure
from settlement.pnl.calculation import OpenPosition

PRICE_STEP = Decimal("1e-8")  # as fine as a price that is loaded


def with_trade(exposure: Exposure, contract_id: int, quantity: int, price: Decimal) -> Exposure:
    positions = {each.contract_id: each for each in exposure.positions}
    held = positions.get(contract_id) or OpenPosition(
        exposure.account_id, contract_id, 0, 0, ZERO, ZERO
    )
    positions[contract_id] = held._replace(
        quantity=held.quantity + quantity, traded_value=held.traded_value + quantity * price
    )
    return replace(exposure, positions=list(positions.values()))


def with_holdings(exposure: Exposure, change: Mapping[str, Decimal]) -> Exposure:
    changed = {asset: exposure.holdings.get(asset, ZERO) + more for asset, more in change.items()}
    return replace(exposure, holdings={**exposure.holdings, **changed})


def moved(price: Decimal, share: Decimal) -> Decimal:
    return (price * (1 + share)).quantize(PRICE_STEP, ROUND_HALF_UP)


def following(price: Decimal, delta: Decimal, underlying_move: Decimal) -> Decimal:
    """An option's price, to the first order in its underlying's move."""
    return max(price + delta * underlying_move, ZERO).quantize(PRICE_STEP, ROUND_HALF_UP)
