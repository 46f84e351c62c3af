from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.figures import Figure
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, Related, register
from members.account_links.models import AccountLink, LinkStatus
from members.accounts.listings import Accounts
from members.accounts.models import AccountType

ITSELF = ("account-links", "pk")


@register
class AccountLinks(Listing):
    name = "account-links"
    title = _("Account links")
    model = AccountLink
    roles = BOOK_READERS
    menu = (Menu.MEMBERS, 52)
    intro = _("The custody account in which each trading account's trades land.")
    search = ("account__code", "custody_code")
    empty = _("No trading account has been linked.")
    columns = (
        Column("requested_at", _("Requested"), Figure.MOMENT, link=ITSELF),
        Column("account", _("Trading account"), Figure.CODE, "account__code", filter=True),
        Column("trader", _("Trading member"), Figure.CODE, "account__member__code"),
        Column("custody_account", _("Custody account"), Figure.CODE, "custody_code", filter=True),
        Column("custodian", _("Custodian"), Figure.CODE, "custodian__code"),
        Column("status", _("Status"), Figure.STATUS, choices=LinkStatus, filter=True),
        Column("type", _("Type"), path="account__type", choices=AccountType, listed=False),
        Column("investor", _("Investor"), Figure.CODE, "account__investor__number", listed=False),
        Column("trades_from", _("Trades from"), Figure.DATE),
        Column("ended_at", _("Ended"), Figure.MOMENT, listed=False),
    )


Accounts.related += [
    Related("account-links", rank=2, account="code"),
    Related("account-links", rank=3, custody_account="code"),
]
