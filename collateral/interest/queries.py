from datetime import date

from django.db.models import Exists, OuterRef, Q, QuerySet

from clearing_portal.markets import Market
from collateral.interest.models import InterestInstruction, InterestRate, InterestRun
from collateral.valuation.regimes import FUND, MARGIN, accounts_under
from members.accounts.models import Account, AccountType
from members.institutions.models import CURRENT, Membership

DISTRIBUTION_STEP = "interest.distribution"


def earning_accounts(market: str) -> QuerySet[Account]:
    """Those whose TRY earns under a market's rules.

    Only VIOP 51(1) names membership collateral. The additional margin account spans the markets,
    and goes with VIOP unless its member clears in the Debt Securities Market alone.
    """
    in_viop = Membership.objects.filter(market=Market.VIOP, status__in=CURRENT).values("member")
    in_debt = Membership.objects.filter(market=Market.DEBT)
    debt_alone = Q(member__in=in_debt.exclude(member__in=in_viop).values("member"))
    additional = Q(type=AccountType.ADDITIONAL)
    if market == Market.DEBT:
        others = additional & debt_alone
    else:
        others = (additional & ~debt_alone) | Q(type=AccountType.MEMBERSHIP, market=market)
    of = Market(market)
    return accounts_under(MARGIN[of], FUND[of]) | Account.objects.filter(others)


def rates_in_force() -> QuerySet[InterestRate]:
    """Without those that were corrected."""
    later = InterestRate.objects.filter(
        market=OuterRef("market"), date=OuterRef("date"), pk__gt=OuterRef("pk")
    )
    return InterestRate.objects.exclude(Exists(later))


def was_paid() -> Exists:
    """For a query of rates."""
    return Exists(InterestRun.objects.filter(market=OuterRef("market"), date=OuterRef("date")))


class Wishes:
    """What members' instructions say for one market and day."""

    def __init__(self, market: str, day: date) -> None:
        given = InterestInstruction.objects.filter(
            membership__market=market, effective_from__lte=day
        ).order_by("pk")
        rows = given.values_list("membership__member", "account", "pk", "earns")
        self._latest: dict[tuple[int, int | None], tuple[int, bool]] = {
            (member, account): (pk, earns) for member, account, pk, earns in rows
        }

    def earns(self, member_id: int, account_id: int | None) -> bool:
        covering = (self._latest.get((member_id, each), (0, True)) for each in (None, account_id))
        return max(covering)[1]

    def all_agree(self, member_id: int, earns: bool) -> bool:
        """Whether it is so for every account of the member."""
        named = {account for member, account in self._latest if member == member_id}
        return all(self.earns(member_id, account) == earns for account in {None, *named})
