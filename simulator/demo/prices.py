"""The demo's prices: a seeded random walk, with futures and options priced from it."""

import math
import random
from datetime import date, datetime
from statistics import NormalDist
from typing import Any

from clearing_portal.marketdata import queries as marketdata
from clearing_portal.marketdata.classes import ContractKind
from clearing_portal.marketdata.models import Contract
from collateral.portfolio.calculation import THIRDS
from simulator.demo import cast
from simulator.demo.files import send

INTEREST = 0.12
VOLATILITY, VOLATILITY_SCAN = 0.28, 0.25
EURO_IN_DOLLARS = 1.16
normal = NormalDist().cdf


def publish_prices(day: date, at: datetime) -> dict[str, Any]:
    chance, last = random.Random(f"prices {day}"), marketdata.prices(cast.PRICES, day)
    spot = {
        code: float(last[code].value if code in last else first) * math.exp(chance.gauss(0, swing))
        for code, (first, swing) in cast.PRICES.items()
    }
    prices, arrays = dict(spot), []
    for contract in Contract.objects.filter(group__in=cast.GROUPS, expiry__gt=day):
        years = (contract.expiry - day).days / 365
        if contract.is_option:
            prices[contract.code], delta = _option(
                contract, spot[contract.group], VOLATILITY, years
            )
            losses = _losses(contract, spot[contract.group], years)
            arrays.append((day, contract.code, f"{delta:.6f}", 1, *(f"{x:.4f}" for x in losses)))
        else:
            prices[contract.code] = spot[contract.group] * math.exp(INTEREST * years)
    count = send(
        "prices", ((day, code, f"{max(price, 0.01):.2f}") for code, price in prices.items())
    )
    send("risk_arrays", arrays)
    rates = {"USD": spot["USDTRY"], "EUR": spot["USDTRY"] * EURO_IN_DOLLARS}
    send("fx_rates", ((day, code, f"{r:.4f}", f"{r * 1.0018:.4f}") for code, r in rates.items()))
    send("overnight_rates", [(day, "bist_repo", f"{chance.uniform(39.5, 40.5):.2f}")])
    return {"prices": count}


def _option(
    contract: Contract, spot: float, volatility: float, years: float
) -> tuple[float, float]:
    """Black-Scholes value and delta."""
    side = 1 if contract.kind == ContractKind.CALL else -1
    strike = float(contract.strike or 0) * math.exp(-INTEREST * years)
    spread = volatility * math.sqrt(years)
    d1 = math.log(spot / strike) / spread + spread / 2
    delta = side * normal(side * d1)
    return spot * delta - side * strike * normal(side * (d1 - spread)), delta


def _losses(contract: Contract, spot: float, years: float) -> list[float]:
    scan = float(cast.GROUPS[contract.group][1])
    scenarios = [(third / 3, (-1) ** n, 1.0) for n, third in enumerate(THIRDS)]
    now = _option(contract, spot, VOLATILITY, years)[0]
    losses = []
    for move, turn, weight in [*scenarios, (3, 0, 0.32), (-3, 0, 0.32)]:
        volatility = VOLATILITY * (1 + turn * VOLATILITY_SCAN)
        then = _option(contract, spot * (1 + move * scan), volatility, years)[0]
        losses.append((now - then) * float(contract.multiplier) * weight)
    return losses
