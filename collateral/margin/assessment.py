"""The one way to set accounts against their requirements: for a run, a withdrawal or a what-if."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from decimal import Decimal

from clearing_portal.markets import Market
from clearing_portal.money import ZERO, to_kurus
from collateral.margin.calculation import Cover, Exposure
from collateral.margin.exposures import exposure_of
from collateral.portfolio.model import RiskModel
from collateral.portfolio.queries import risk_model
from collateral.valuation.basis import Basis, basis_now
from collateral.valuation.queries import table_of, valuation_terms
from collateral.valuation.regimes import Regime
from settlement.pnl.queries import marked


@dataclass(frozen=True)
class Assessment:
    covers: dict[int, Cover]  # by account
    model: RiskModel


def assess(
    exposures: Sequence[Exposure],
    basis: Basis,
    *,
    results_booked: bool = False,
    also_price: Collection[str] = (),
) -> Assessment:
    """`also_price` names assets that a cover may be asked about although they are not held."""
    unmarked = [position for each in exposures for position in each.positions]
    futures: dict[int, Decimal] = defaultdict(Decimal)
    premiums: dict[int, Decimal] = defaultdict(Decimal)
    rows = []
    for position, contract, _quote, mark in marked(unmarked, basis.prices):
        if not results_booked:
            (premiums if contract.is_option else futures)[position.account_id] += mark.result
        if position.quantity or mark.closing_value:
            rows.append((position.account_id, contract.pk, position.quantity))
    model = risk_model(
        {row[1] for row in rows},
        basis.rulebook[Market.VIOP],
        basis.data_version,
        priced_by=basis.prices,
    )
    requirements = model.margin(rows, premiums)

    held: dict[str, set[str]] = defaultdict(set)
    for each in exposures:
        held[each.regime].update(each.holdings, also_price)
    tables = {regime: table_of(Regime(regime), basis.rulebook) for regime in held}
    terms = {regime: valuation_terms(held[regime], tables[regime], basis) for regime in held}

    covers = {}
    for each in exposures:
        account = each.account_id
        required = ZERO if each.exempt else requirements.of(account)
        covers[account] = Cover(
            exposure=each,
            required=None if required is None else required + each.set_requirement,
            gaps=requirements.gaps.get(account, ()) if required is None else (),
            result=to_kurus(futures.get(account, ZERO)),
            premiums=premiums.get(account, ZERO),
            table=tables[each.regime],
            terms=terms[each.regime],
        )
    return Assessment(covers, model)


def cover_of(
    account_id: int, basis: Basis | None = None, *, also_price: Collection[str] = ()
) -> Cover:
    """One account, by default as it is now on the latest known prices."""
    basis = basis or basis_now()
    return assess([exposure_of(account_id, basis)], basis, also_price=also_price).covers[account_id]
