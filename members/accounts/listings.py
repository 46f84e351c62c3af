from typing import Any

from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import EVERYONE
from clearing_portal.figures import Figure
from clearing_portal.markets import Market
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, Related, register
from members.accounts.models import Account, AccountType
from members.institutions.listings import audit_context, member_column


def account_column(path: str = "account") -> Column:
    code = f"{path}__code"
    return Column("account", _("Account"), Figure.CODE, code, link=("accounts", code), filter=True)


@register
class Accounts(Listing):
    name = "accounts"
    title = _("Accounts")
    model = Account
    roles = EVERYONE
    menu = (Menu.MEMBERS, 50)
    ordering = ("code",)
    lookup = "code"
    search = ("code", "name")
    empty = _("An operator loads accounts from a file.")
    detail_template = "members/account.html"
    columns = (
        Column("code", _("Account"), Figure.CODE, link=("accounts", "code")),
        member_column("member"),
        Column("market", _("Market"), choices=Market, filter=True),
        Column("type", _("Type"), choices=AccountType, filter=True),
        Column("name", _("Name")),
    )
    related = [
        Related("balances", rank=30, account="code"),
        Related("ledger", rank=90, account="code"),
    ]

    def more_context(self, record: Account, user: PortalUser) -> dict[str, Any]:
        return audit_context(record, user)
