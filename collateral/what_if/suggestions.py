"""The codes that a page offers as the user types. Any other can still be typed in full."""

from clearing_portal.access.models import PortalUser
from clearing_portal.access.scoping import visible
from clearing_portal.clock import queries as clock
from clearing_portal.marketdata.models import Asset, Contract
from members.accounts.models import POSITION_TYPES, Account, AccountType

MOST = 1000


def suggestions(user: PortalUser) -> dict[str, list[str]]:
    types = (*POSITION_TYPES, AccountType.ADDITIONAL, AccountType.FUND)
    accounts = Account.objects.filter(closed_at=None, type__in=types)
    live = Contract.objects.filter(expiry__gte=clock.today())
    lists = {
        "accounts": visible(accounts, user).order_by("code").values_list("code", flat=True),
        "contracts": live.order_by("-strike", "code").values_list("code", flat=True),
        "groups": live.order_by("group").values_list("group", flat=True).distinct(),
        "assets": Asset.objects.order_by("-maturity", "code").values_list("code", flat=True),
    }
    codes = {name: list(rows[:MOST]) for name, rows in lists.items()}
    return codes | {"contracts-and-assets": codes["assets"] + codes["contracts"]}
