"""Where a VIOP trade lands, given the account that it was sent on (VIOP 15)."""

from collections import defaultdict
from collections.abc import Collection
from datetime import date, datetime
from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext as _

from clearing_portal.calendar.business_days import day_of
from clearing_portal.markets import Market
from clearing_portal.rulebook.queries import business_date
from members.account_links.models import AccountLink
from members.accounts import codes
from members.accounts.models import POSITION_TYPES, Account, AccountFunction, AccountType


class Landing(NamedTuple):
    account: Account | None  # None where the member has no place for it at all
    fault: str = ""  # why it missed the account that it was meant for


class Router:
    """Reads all that it needs for a set of accounts at once."""

    def __init__(self, accounts: Collection[Account]) -> None:
        trading = [each.pk for each in accounts if each.function == AccountFunction.TRADING]
        links = AccountLink.objects.filter(
            account__in=trading, custody_account__isnull=False, custody_account__closed_at=None
        )
        self._links: dict[int, list[AccountLink]] = defaultdict(list)
        for link in links.select_related("custody_account").order_by("pk"):
            self._links[link.account_id].append(link)

    @cached_property
    def _technical(self) -> dict[tuple[int, str], Account]:
        technical = Account.objects.filter(type=AccountType.TECHNICAL).select_related("member")
        return {
            (account.member_id, account.code.removeprefix(account.member.code)): account
            for account in technical
        }

    def landing(self, account: Account, at: datetime) -> Landing:
        if account.market != Market.VIOP or account.type not in POSITION_TYPES:
            return self._astray(account, codes.WRONG_KIND, _("%s cannot hold VIOP positions."))
        link = self._link_at(account, at)
        if account.closed_at:
            fault = _("%s is closed.")
        elif account.function == AccountFunction.CUSTODY:
            fault = _("%s keeps positions, and cannot trade.")
        elif account.function == AccountFunction.TRADING and not link:
            fault = _("%s is not linked to a custody account.")
        elif _too_early(account.trades_from, at) or (link and _too_early(link.trades_from, at)):
            fault = _("%s could not trade yet at that time.")
        else:
            return Landing(link.custody_account if link else account)
        return self._astray(account, codes.CANNOT_TRADE, fault)

    def _link_at(self, account: Account, at: datetime) -> AccountLink | None:
        """A trade that reaches us late follows the link under which it was matched."""
        for link in self._links.get(account.pk, ()):
            is_opening_data = link.trades_from is None
            begun = is_opening_data or (link.active_from or at) <= at
            if begun and (link.ended_at is None or at < link.ended_at):
                return link
        return None

    def _astray(self, account: Account, ending: str, fault: str) -> Landing:
        return Landing(self._technical.get((account.member_id, ending)), fault % account.code)


def _too_early(first_day: date | None, at: datetime) -> bool:
    """The evening session belongs to the next business day."""
    if first_day is None or first_day <= day_of(at):
        return False
    return first_day > business_date(Market.VIOP, at)
