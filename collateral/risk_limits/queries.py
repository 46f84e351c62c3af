from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from datetime import datetime
from decimal import Decimal

from django.db.models import Q, QuerySet

from clearing_portal.audit.versions import versions_at
from collateral.margin.calculation import Cover
from collateral.margin.queries import day_end_results
from collateral.risk_limits.calculation import LimitUse, MarketUse
from collateral.risk_limits.models import LimitCheck, OrderBlock, Surcharge
from collateral.valuation.regimes import MARGIN
from members.accounts.models import Account
from members.institutions.models import CURRENT, InstitutionKind, Member, Membership

# A member, a market, and one margin account's requirement.
Requirement = tuple[int, str, Decimal | None]


def requirements_in(covers: Iterable[Cover]) -> list[Requirement]:
    """Additional margin and fund contributions are no part of what is compared."""
    markets: dict[str, str] = {regime: market.value for market, regime in MARGIN.items()}
    return [
        (cover.exposure.member_id, markets[cover.exposure.regime], cover.required)
        for cover in covers
        if cover.exposure.regime in markets
    ]


def last_requirements(account_ids: Collection[int], at: datetime) -> list[Requirement]:
    """Stand-ins for accounts that cannot be margined, so that a gap releases no margin."""
    known = day_end_results().filter(account__in=account_ids, run__at__lte=at)
    latest = known.exclude(required=None).order_by("account", "-run__at").distinct("account")
    return list(latest.values_list("account__member", "account__market", "required"))


def requirements_of(covers: Collection[Cover], at: datetime) -> list[Requirement]:
    """All that counts against the limits, stand-ins included."""
    gaps = [cover.exposure.account_id for cover in covers if cover.required is None]
    return requirements_in(covers) + last_requirements(gaps, at)


def limit_uses(requirements: Iterable[Requirement], at: datetime) -> dict[int, LimitUse]:
    """By member, on the limits that stood at `at`. The central bank has none (Debt 99)."""
    totals: dict[tuple[int, str], Decimal] = defaultdict(Decimal)
    unmargined: Counter[int] = Counter()
    for member, market, required in requirements:
        totals[member, market] += required or 0
        unmargined[member] += required is None
    bound = Member.objects.exclude(kind=InstitutionKind.CENTRAL_BANK).values("pk")
    limits = versions_at(Membership, at, Q(member__in=bound))
    markets: dict[int, dict[str, MarketUse]] = defaultdict(dict)
    rows = limits.values_list("member", "market", "risk_limit", "status")
    for member, market, limit, status in rows:
        # A membership that has ended keeps its limit only while it has positions to close.
        required = totals[member, market]
        markets[member][market] = MarketUse(
            required, limit if required or status in CURRENT else None
        )
    return {member: LimitUse(uses, unmargined[member]) for member, uses in sorted(markets.items())}


def use_in(check: LimitCheck) -> LimitUse:
    markets = {
        market: MarketUse(Decimal(required), None if limit is None else Decimal(limit))
        for market, (required, limit) in check.by_market.items()
    }
    return LimitUse(markets, check.unmargined)


def surcharges_at(at: datetime) -> dict[int, Decimal]:
    in_force = Surcharge.objects.filter(Q(ended_at=None) | Q(ended_at__gt=at), imposed_at__lte=at)
    return dict(in_force.values_list("member", "share"))


def blocks_on(account: Account) -> QuerySet[OrderBlock]:
    """Those in force on an account, its member's included."""
    in_force = OrderBlock.objects.filter(member=account.member_id, lifted_at=None)
    return in_force.filter(Q(account=None) | Q(account=account), market=account.market)
