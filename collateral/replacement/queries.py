from collections import defaultdict
from datetime import timedelta
from typing import Any

from django.db.models import Case, OuterRef, Q, QuerySet, Subquery, Sum, Value, When
from django.db.models.functions import Coalesce

from clearing_portal.ledger.models import Balance
from clearing_portal.marketdata.classes import AssetClass
from clearing_portal.markets import Market
from clearing_portal.money import ZERO
from collateral.replacement.models import ReplacementNotice, ReplacementStatus
from collateral.valuation.basis import Basis
from members.accounts.models import Account, AccountType
from members.accounts.segregation import OWN_TYPES

# The article is about securities.
NEVER_NAMED = (AssetClass.CURRENCY, AssetClass.GOLD)


def own_accounts() -> QuerySet[Account]:
    """Those that a notice reaches: where a member's own VIOP collateral is, and no client's."""
    types = (*OWN_TYPES, AccountType.FUND)
    return Account.objects.filter(market=Market.VIOP, type__in=types, institution=None)


def own_securities() -> QuerySet[Balance]:
    held = Balance.objects.filter(account__account__in=own_accounts(), quantity__gt=0)
    return held.exclude(asset__asset_class__in=NEVER_NAMED)


def standing_notices() -> QuerySet[ReplacementNotice]:
    return ReplacementNotice.objects.filter(withdrawn_at=None)


def with_status() -> QuerySet[Any]:
    """Every notice, with the quantity that is `held` now and its `status`."""
    balances = own_securities().filter(account__member=OuterRef("member"), asset=OuterRef("asset"))
    held = balances.values("asset").annotate(total=Sum("quantity")).values("total")
    return ReplacementNotice.objects.annotate(held=Coalesce(Subquery(held), ZERO)).annotate(
        status=Case(
            When(withdrawn_at__isnull=False, then=Value(ReplacementStatus.WITHDRAWN)),
            When(held=0, then=Value(ReplacementStatus.REPLACED)),
            When(ran_out=True, then=Value(ReplacementStatus.EXCLUDED)),
            default=Value(ReplacementStatus.OPEN),
        )
    )


def excluded_assets(basis: Basis) -> dict[int, frozenset[str]]:
    """By account, the assets that count nothing at the basis's moment."""
    over_by = basis.day if basis.day_end else basis.day - timedelta(days=1)
    stands = Q(withdrawn_at=None) | Q(withdrawn_at__gt=basis.at)
    if basis.cut:  # a run comes before a withdrawal of the same instant, and must stay as it was
        stands |= Q(withdrawn_at=basis.at)
    assets: dict[int, set[str]] = defaultdict(set)
    notices = ReplacementNotice.objects.filter(stands, last_day__lte=over_by)
    for member, asset in notices.values_list("member", "asset"):
        assets[member].add(asset)
    if not assets:
        return {}
    accounts = own_accounts().filter(member__in=assets).values_list("pk", "member")
    return {account: frozenset(assets[member]) for account, member in accounts}
