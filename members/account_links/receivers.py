from collections.abc import Iterator
from typing import Any

from django.dispatch import receiver
from django.utils.translation import gettext as _

from members.account_links.models import AccountLink, LinkStatus
from members.account_links.operations import end_link
from members.accounts.closing import BEFORE_CLOSING, account_closed
from members.accounts.models import Account


def linked_trading_accounts(account: Account) -> Iterator[str]:
    links = AccountLink.objects.filter(custody_account=account, status=LinkStatus.ACTIVE)
    if codes := sorted(links.values_list("account__code", flat=True)):
        yield _("These trading accounts are linked to it: %s.") % ", ".join(codes)


@receiver(account_closed)
def end_its_link(account: Account, **kwargs: Any) -> None:
    for link in account.links.exclude(status=LinkStatus.ENDED):
        end_link(link, account.member)


BEFORE_CLOSING.append(linked_trading_accounts)
