from collections.abc import Callable, Collection, Mapping
from decimal import Decimal

import numpy as np

from clearing_portal.marketdata import queries as marketdata
from clearing_portal.marketdata.models import Contract
from clearing_portal.marketdata.quotes import Quote
from clearing_portal.rulebook.rules import Rules
from collateral.parameters import queries as parameters
from collateral.portfolio.calculation import SCENARIOS, RiskData, Spread, future_losses
from collateral.portfolio.model import Gap, RiskModel, Source


def risk_model(
    contract_ids: Collection[int],
    rules: Rules,
    version: int | None = None,
    *,
    stand_in_prices: Mapping[int, Quote] | None = None,
    priced_by: Callable[[Collection[str]], dict[str, Quote]] | None = None,
) -> RiskModel:
    """Gather what margining these contracts needs on the rules' day.

    A future's array is made from its group's price scan, unless a loaded array is as recent.
    """
    day = rules.day
    contracts = list(Contract.objects.filter(pk__in=contract_ids).order_by("pk"))
    groups = sorted({contract.group for contract in contracts})
    codes = [contract.code for contract in contracts]
    prices = priced_by(codes) if priced_by else marketdata.prices(codes, day, version)
    for contract in contracts:
        if stand_in_prices and contract.pk in stand_in_prices:
            prices.setdefault(contract.code, stand_in_prices[contract.pk])
    arrays = parameters.arrays(contract_ids, day, version)
    scans, charges, minimums = (
        parameters.group_values(name, groups, day, version)
        for name in ("price_scan", "calendar_charge", "short_option_minimum")
    )
    extremes = float(rules.number("scan.extreme_move")), float(rules.number("scan.extreme_cover"))

    usable, sources, losses, deltas, gaps = [], [], [], [], {}
    for contract in contracts:
        quote, array = prices.get(contract.code), arrays.get(contract.pk)
        scan = None if contract.is_option else scans.get(contract.group)
        if quote is None:
            gaps[contract.pk] = Gap(contract.code, "price")
            continue
        if array and (scan is None or array.date >= scan.date):
            sources.append(Source(contract.code, *quote, None, array.date))
            losses.append(np.array(array.losses))
            deltas.append(array.delta * array.delta_scale)
        elif scan:
            sources.append(Source(contract.code, *quote, *scan))
            losses.append(
                future_losses(float(scan.value * quote.value * contract.multiplier), *extremes)
            )
            deltas.append(1.0)
        else:
            gaps[contract.pk] = Gap(contract.code, "array")
            continue
        usable.append(contract)

    def for_options(values: list[Decimal | int]) -> np.ndarray:
        return np.array(
            [float(v) if c.is_option else 0 for c, v in zip(usable, values, strict=True)],
            dtype=np.float64,
        )

    group_of = {group: place for place, group in enumerate(groups)}
    expiry_of = {expiry: place for place, expiry in enumerate(sorted({c.expiry for c in usable}))}
    data = RiskData(
        group=np.array([group_of[c.group] for c in usable], dtype=np.int64),
        expiry=np.array([expiry_of[c.expiry] for c in usable], dtype=np.int64),
        losses=np.array(losses, dtype=np.float64).reshape(-1, SCENARIOS),
        delta=np.array(deltas, dtype=np.float64),
        option_value=for_options([prices[c.code].value * c.multiplier for c in usable]),
        short_minimum=for_options(
            [minimums[c.group].value if c.group in minimums else 0 for c in usable]
        ),
        calendar_charge=np.array(
            [float(charges[g].value) if g in charges else 0.0 for g in groups]
        ),
        spreads=[
            Spread(
                row.priority,
                (group_of[row.first_group], group_of[row.second_group]),
                (float(row.first_ratio), float(row.second_ratio)),
                float(row.credit_rate),
            )
            for row in (parameters.spreads(day, version) if len(groups) > 1 else ())
            if row.first_group in group_of and row.second_group in group_of
        ],
    )
    return RiskModel(data, groups, {c.pk: place for place, c in enumerate(usable)}, sources, gaps)
