from django.db.models import QuerySet
from django.utils.translation import gettext as _

from clearing_portal.ledger.models import LedgerAccount
from clearing_portal.markets import Market
from clearing_portal.refusals import Refusal
from members.accounts.codes import FREE
from members.accounts.models import (
    HOLDING_FUNCTIONS,
    POSITION_TYPES,
    Account,
    AccountPermissions,
    AccountType,
)
from members.institutions.models import Member, Membership, MembershipStatus


def free_account(member: Member) -> Account:
    return Account.objects.get(code=member.code + FREE)


def standing_account(member: Member, kind: str, market: str) -> Account:
    """The fund or membership collateral account that comes with a membership."""
    return Account.objects.get(member=member, type=kind, market=market)


def viop_margin_accounts() -> QuerySet[LedgerAccount]:
    return LedgerAccount.objects.filter(
        account__market=Market.VIOP, account__type__in=POSITION_TYPES
    )


def account_of(member: Member, code: str) -> Account:
    """Another member's account is refused in the same words as one that does not exist."""
    if account := Account.objects.select_related("member").filter(member=member, code=code).first():
        return account
    message = _("%(member)s has no account %(code)s.") % {"member": member, "code": code}
    raise Refusal("account.unknown", message)


def own_portfolios(member_id: int) -> QuerySet[Account]:
    """The member's open VIOP portfolio accounts that keep positions, the oldest first."""
    return Account.objects.filter(
        member=member_id,
        market=Market.VIOP,
        type=AccountType.PORTFOLIO,
        function__in=HOLDING_FUNCTIONS,
        institution=None,
        closed_at=None,
    ).order_by("pk")


def membership_of(member: Member, market: str) -> Membership:
    if membership := member.memberships.filter(market=market).first():
        return membership
    names = {"member": member, "market": Market(market).label}
    raise Refusal("account.membership", _("%(member)s is no member of %(market)s.") % names)


def active_member(code: str, market: str) -> Member:
    """A member that another one names. The refusal does not tell what its standing is."""
    active = Membership.objects.filter(market=market, status=MembershipStatus.ACTIVE)
    if membership := active.filter(member__code=code).first():
        return membership.member
    message = _("%(market)s has no active member %(code)s.")
    raise Refusal("member.unknown", message % {"code": code, "market": Market(market).label})


def permissions_of(membership: Membership) -> AccountPermissions:
    stored = AccountPermissions.objects.filter(membership=membership).first()
    permissions = stored or AccountPermissions()
    permissions.membership = membership
    return permissions
