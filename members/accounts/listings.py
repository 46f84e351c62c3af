from typing import Any

from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import BOOK_READERS, EVERYONE
from clearing_portal.figures import Figure
from clearing_portal.markets import Market
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, Related, register
from clearing_portal.web.questions import about_account
from members.accounts.models import Account, AccountFunction, AccountPermissions, AccountType
from members.institutions.listings import Members, audit_context, member_column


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
    search = ("code", "name", "investor__number")
    empty = _("A member opens its accounts here, or an operator loads them from a file.")
    operations = ("open-account",)
    detail_template = "members/account.html"
    columns = (
        Column("code", _("Account"), Figure.CODE, link=("accounts", "code")),
        member_column("member"),
        Column("market", _("Market"), choices=Market, filter=True),
        Column("type", _("Type"), choices=AccountType, filter=True),
        Column("function", _("Function"), choices=AccountFunction, filter=True),
        Column("name", _("Name")),
        Column(
            "investor",
            _("Investor"),
            Figure.CODE,
            "investor__number",
            link=("investors", "investor_id"),
            filter=True,
            listed=False,
        ),
        Column(
            "institution",
            _("Trading institution"),
            Figure.CODE,
            "institution__code",
            link=("trading-institutions", "institution_id"),
            filter=True,
        ),
        Column("ccp", _("CCP service"), Figure.FLAG, listed=False),
        Column("trades_from", _("Trades from"), Figure.DATE, listed=False),
        Column("closed_at", _("Closed"), Figure.MOMENT),
    )
    related = [
        Related("balances", rank=30, account="code"),
        Related("ledger", rank=90, account="code"),
    ]

    def more_context(self, record: Account, user: PortalUser) -> dict[str, Any]:
        return audit_context(record, user) | {"questions": about_account(record, user)}


@register
class Permissions(Listing):
    name = "account-permissions"
    title = _("Account permissions")
    model = AccountPermissions
    roles = BOOK_READERS
    intro = _("A membership that is not here may open omnibus accounts, and is no market maker.")
    ordering = ("membership__member__code", "membership__market")
    empty = _("An operator sets them on a membership's page.")
    has_detail = False
    columns = (
        member_column("membership__member"),
        Column(
            "market",
            _("Market"),
            path="membership__market",
            choices=Market,
            link=("memberships", "membership_id"),
        ),
        Column("omnibus", _("May open omnibus accounts"), Figure.FLAG, filter=True),
        Column("market_maker", _("Market maker"), Figure.FLAG, filter=True),
        Column("grounds", _("Grounds")),
    )


Members.related += [Related("account-permissions", rank=52, member="code")]
