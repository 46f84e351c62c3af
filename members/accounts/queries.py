from django.db.models import QuerySet

from clearing_portal.ledger.models import LedgerAccount
from clearing_portal.markets import Market
from members.accounts.codes import FREE
from members.accounts.models import POSITION_TYPES, Account
from members.institutions.models import Member


def free_account(member: Member) -> Account:
    return Account.objects.get(code=member.code + FREE)


def standing_account(member: Member, kind: str, market: str) -> Account:
    """The fund or membership collateral account that comes with a membership."""
    return Account.objects.get(member=member, type=kind, market=market)


def viop_margin_accounts() -> QuerySet[LedgerAccount]:
    return LedgerAccount.objects.filter(
        account__market=Market.VIOP, account__type__in=POSITION_TYPES
    )
