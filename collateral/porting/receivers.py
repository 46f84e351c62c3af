from collections.abc import Iterator

from django.db.models import Q
from django.utils.translation import gettext as _

from collateral.porting.models import UNDER_WAY, Porting, PortingStatus
from collateral.porting.queries import under_way_for
from members.accounts.closing import BEFORE_CLOSING
from members.accounts.models import Account
from members.institutions.models import Membership
from members.institutions.open_items import BEFORE_LEAVING


def portings_of_member(membership: Membership) -> Iterator[str]:
    portings = Porting.objects.filter(
        Q(transferor=membership.member) | Q(transferee=membership.member),
        market=membership.market,
        status__in=(*UNDER_WAY, PortingStatus.UNRECONCILED),
    )
    if numbers := sorted(portings.values_list("pk", flat=True)):
        yield _("These portings are under way: %s.") % ", ".join(map(str, numbers))


def portings_of_account(account: Account) -> Iterator[str]:
    if porting := under_way_for(account).first():
        yield _("It is part of porting %s.") % porting.pk


BEFORE_LEAVING.append(portings_of_member)
BEFORE_CLOSING.append(portings_of_account)
