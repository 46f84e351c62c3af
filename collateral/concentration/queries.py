"""What a pool holds of each issuer, and who deposited it when."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from decimal import Decimal

from django.db.models import Q, QuerySet

from clearing_portal.ledger.models import Balance, Posting
from clearing_portal.marketdata.classes import AssetClass
from clearing_portal.marketdata.models import Asset
from clearing_portal.money import ZERO
from collateral.concentration.calculation import Change, Deposit, still_held
from collateral.concentration.models import ConcentrationWarning
from collateral.margin.assessment import assess
from collateral.margin.exposures import exposures_in
from collateral.valuation.basis import Basis
from collateral.valuation.eligibility import counts_as_issuers_risk
from collateral.valuation.queries import groups_by_issuer
from collateral.valuation.regimes import Regime, accounts_under

# Money and metal have no issuer, and the Mint is a part of the Treasury.
NO_ISSUER = (AssetClass.CURRENCY, AssetClass.GOLD, AssetClass.GOLD_CERTIFICATE)


def limited_assets() -> QuerySet[Asset]:
    wanted = Q()
    for owned in (False, True):
        classes = [name for name in AssetClass.values if counts_as_issuers_risk(name, owned)]
        wanted |= Q(treasury_owned=owned, asset_class__in=classes)
    return Asset.objects.filter(wanted).exclude(asset_class__in=NO_ISSUER)


def ever_held() -> QuerySet[Balance]:
    """A balance stays when it falls to zero, so this also serves a check that runs late."""
    return Balance.objects.filter(asset__in=limited_assets())


def standing_warnings() -> QuerySet[ConcentrationWarning]:
    return ConcentrationWarning.objects.filter(ended_at=None)


def groups_of(codes: Collection[str]) -> dict[str, tuple[str, str]]:
    """The group and the issuer of each of these assets that is under the limit.

    Paper that was loaded with neither stands alone.
    """
    known = groups_by_issuer()
    rows = limited_assets().filter(pk__in=codes).values_list("code", "issuer", "capital_group")
    return {
        code: (group or known.get(issuer) or issuer or code, issuer) for code, issuer, group in rows
    }


@dataclass
class Holdings:
    """All of a pool's collateral, after haircuts and before composition limits."""

    pool: str
    basis: Basis
    quantities: dict[str, Decimal] = field(default_factory=lambda: defaultdict(Decimal))
    values: dict[str, Decimal] = field(default_factory=lambda: defaultdict(Decimal))
    worthless: set[tuple[int, str]] = field(default_factory=set)  # by account and asset
    unpriced: set[str] = field(default_factory=set)

    @property
    def total(self) -> Decimal:
        return sum(self.values.values(), ZERO)


def holdings_of(pool: str, basis: Basis) -> Holdings:
    held = Holdings(pool, basis)
    exposures = exposures_in(accounts_under(Regime(pool)), basis, positions=())
    for account_id, cover in assess(exposures, basis).covers.items():
        for each in cover.valuation.holdings:
            if each.value:
                held.quantities[each.asset] += each.quantity
                held.values[each.asset] += each.value
            else:
                held.worthless.add((account_id, each.asset))
            if not each.market_value:
                held.unpriced.add(each.asset)
    return held


def deposits_of(assets: Collection[str], held: Holdings) -> Iterator[Deposit]:
    """A move between a member's own accounts in the pool is no new deposit. A porting is one."""
    postings = Posting.objects.filter(
        asset__in=assets, account__account__in=accounts_under(Regime(held.pool))
    )
    if cut := held.basis.cut:
        postings = postings.filter(entry__at__lte=cut.at, entry__lte=cut.last_entry_id)
    changes: dict[tuple[int, str], dict[int, Change]] = defaultdict(dict)
    for account, member, asset, entry, at, quantity in postings.values_list(
        "account", "account__member", "asset", "entry", "entry__at", "quantity"
    ):
        if (account, asset) not in held.worthless:
            other_leg = changes[member, asset].get(entry)
            net = quantity + (other_leg.quantity if other_leg else ZERO)
            changes[member, asset][entry] = Change(at, entry, net)
    for (member, asset), by_entry in changes.items():
        unit_value = held.values[asset] / held.quantities[asset]
        for at, entry, quantity in still_held(by_entry.values()):
            yield Deposit(at, entry, member, asset, quantity, unit_value)
