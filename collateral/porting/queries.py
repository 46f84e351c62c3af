from django.db.models import Q, QuerySet

from collateral.porting.models import UNDER_WAY, PortedAccount, Porting, PortingStatus
from members.accounts.models import Account


def is_frozen(account: Account) -> bool:
    """Whether a porting that the clearing house led into it awaits reconciliation."""
    waiting = PortedAccount.objects.filter(porting__status=PortingStatus.UNRECONCILED)
    return waiting.filter(target=account).exists()


def under_way_for(account: Account) -> QuerySet[Porting]:
    return Porting.objects.filter(
        Q(accounts__source=account) | Q(accounts__target=account), status__in=UNDER_WAY
    )


def accounts_in(porting: Porting) -> list[PortedAccount]:
    related = ("source__member", "source__investor", "target__member")
    return list(porting.accounts.select_related(*related).order_by("pk"))
