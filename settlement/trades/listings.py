from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.figures import Figure
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, Related, register
from members.accounts.listings import Accounts, account_column
from members.institutions.listings import member_column
from settlement.trades.models import Position, Side, TradeSide

CONTRACT = Column(
    "contract",
    _("Contract"),
    Figure.CODE,
    "contract__code",
    link=("contracts", "contract__code"),
    filter=True,
)


@register
class Positions(Listing):
    name = "positions"
    title = _("Positions")
    model = Position
    roles = BOOK_READERS
    menu = (Menu.BOOKS, 30)
    intro = _("Open positions now. A short position is negative.")
    ordering = ("account__code", "contract__code")
    search = ("account__code", "contract__code")
    empty = _("There are no open positions.")
    has_detail = False
    columns = (
        account_column(),
        member_column("account__member"),
        CONTRACT,
        Column("expiry", _("Expiry"), Figure.DATE, "contract__expiry"),
        Column("quantity", _("Contracts"), Figure.COUNT),
    )

    def queryset(self) -> QuerySet[Position]:
        return Position.objects.exclude(quantity=0)


@register
class Trades(Listing):
    name = "trades"
    title = _("Trades")
    model = TradeSide
    roles = BOOK_READERS
    menu = (Menu.BOOKS, 40)
    intro = _("Each side of a trade has its own row: its counterparty is the clearing house.")
    search = ("reference", "account__code", "contract__code")
    empty = _("There are no trades.")
    has_detail = False
    columns = (
        Column("id", _("Trade"), Figure.CODE, "reference"),
        Column("at", _("Matched"), Figure.MOMENT),
        Column("booked_at", _("Booked"), Figure.MOMENT, listed=False),
        Column("date", _("Business date"), Figure.DATE, "business_date", filter=True),
        account_column(),
        member_column("account__member"),
        CONTRACT,
        Column("side", _("Side"), choices=Side),
        Column("quantity", _("Contracts"), Figure.COUNT),
        Column("price", _("Price"), Figure.QUANTITY),
    )


Accounts.related += [
    Related("positions", rank=20, account="code"),
    Related("trades", rank=60, account="code"),
]
