"""The day end as it would go, worked out by the day end's own functions."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from django.db.models import QuerySet

from clearing_portal.money import LIRA, ZERO, to_kurus
from collateral.margin.assessment import Assessment, assess
from collateral.margin.calculation import Cover, Exposure
from collateral.margin.exposures import exposures_in
from collateral.risk_limits.calculation import LimitUse, additional_margin
from collateral.risk_limits.queries import limit_uses, requirements_of, surcharges_at
from collateral.valuation.basis import Basis
from collateral.valuation.regimes import Regime
from collateral.what_if.calculation import with_holdings
from members.accounts.models import Account, AccountType
from settlement.pnl.queries import marked


@dataclass(frozen=True)
class Projection:
    basis: Basis
    assessment: Assessment  # with the results booked
    results: Mapping[int, Decimal]  # by account, premiums included
    uses: Mapping[int, LimitUse]  # by member, as are the next two
    surcharges: Mapping[int, Decimal]
    additional: Mapping[int, Decimal]

    @property
    def covers(self) -> Mapping[int, Cover]:
        return self.assessment.covers

    def over_block_line(self, member_id: int) -> list[str]:
        """The markets in which the member is so far over its limit that orders can be blocked."""
        use, rulebook = self.uses.get(member_id), self.basis.rulebook
        return [
            market
            for market in sorted(use.markets if use else ())
            if use and use.is_above(rulebook[market].number("risk_limit.block_above"), market)
        ]


def book_of(accounts: QuerySet[Account], basis: Basis, also: Sequence[int] = ()) -> list[Exposure]:
    """An additional margin account is there even if empty, as it may come to owe something."""
    additional = accounts.filter(type=AccountType.ADDITIONAL).values_list("pk", flat=True)
    return exposures_in(accounts, basis, always=[*additional, *also])


def project(book: Sequence[Exposure], basis: Basis) -> Projection:
    """`book` has every account of its members, since a risk limit spans them all."""
    totals: dict[int, Decimal] = defaultdict(Decimal)
    positions = [position for each in book for position in each.positions]
    for position, _contract, _quote, mark in marked(positions, basis.prices):
        totals[position.account_id] += mark.result
    results = {account: to_kurus(total) for account, total in totals.items()}
    booked = [_booked(each, results.get(each.account_id, ZERO)) for each in book]
    assessment = assess(booked, basis, results_booked=True)

    uses = limit_uses(requirements_of(assessment.covers.values(), basis.at), basis.at)
    surcharges = surcharges_at(basis.at)
    additional = {
        member: additional_margin(uses[member], basis.rulebook, surcharges.get(member, ZERO))
        for member in uses.keys() & {each.member_id for each in book}
    }
    covers = {
        account: replace(cover, required=additional.get(cover.exposure.member_id, ZERO))
        if cover.exposure.regime == Regime.ADDITIONAL
        else cover
        for account, cover in assessment.covers.items()
    }
    uses = {member: uses[member] for member in additional}
    return Projection(
        basis, replace(assessment, covers=covers), results, uses, surcharges, additional
    )


def _booked(exposure: Exposure, result: Decimal) -> Exposure:
    """Paid or not, a profit lowers the call as cash does, and first fills negative cash."""
    change = result + exposure.unpaid_profit
    return replace(with_holdings(exposure, {LIRA: change}), unpaid_profit=ZERO)
