from collections.abc import Iterator
from typing import Any

from django.db.models import F, Q
from django.dispatch import receiver
from django.utils.translation import gettext as _

from clearing_portal.markets import Market
from members.account_links.models import AccountLink, LinkStatus
from members.account_links.operations import end_link
from members.accounts.closing import BEFORE_CLOSING, account_closed
from members.accounts.models import Account
from members.institutions.models import Membership
from members.institutions.open_items import BEFORE_LEAVING


def linked_trading_accounts(account: Account) -> Iterator[str]:
    links = AccountLink.objects.filter(custody_account=account, status=LinkStatus.ACTIVE)
    if codes := sorted(links.values_list("account__code", flat=True)):
        yield _("These trading accounts are linked to it: %s.") % ", ".join(codes)


def links_with_other_members(membership: Membership) -> Iterator[str]:
    """Through these, a member that has left would still send or be sent positions."""
    if membership.market != Market.VIOP:
        return
    links = AccountLink.objects.filter(
        Q(account__member=membership.member_id) | Q(custodian=membership.member_id),
        status=LinkStatus.ACTIVE,
    ).exclude(custodian=F("account__member"))
    if names := sorted(map(str, links.select_related("account"))):
        yield _("These links with other members have not ended: %s.") % ", ".join(names)


@receiver(account_closed)
def end_its_link(account: Account, **kwargs: Any) -> None:
    for link in account.links.exclude(status=LinkStatus.ENDED):
        end_link(link, account.member)


BEFORE_CLOSING.append(linked_trading_accounts)
BEFORE_LEAVING.append(links_with_other_members)
