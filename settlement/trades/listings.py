from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.figures import Figure
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, Related, register
from members.accounts.listings import Accounts, account_column
from members.institutions.listings import member_column
from members.investors.listings import Investors
from settlement.trades.models import Position, RoutedSide, Side, TradeSide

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
        Column(
            "investor",
            _("Investor"),
            Figure.CODE,
            "account__investor__number",
            filter=True,
            listed=False,
        ),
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
    links = (("routed-trades", _("Routed trades")),)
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
        Column("sent_on", _("Sent on"), Figure.CODE, "sent_on__code"),
    )


@register
class RoutedTrades(Listing):
    name = "routed-trades"
    title = _("Routed trades")
    model = RoutedSide
    roles = BOOK_READERS
    intro = _("Trades that were sent on one account, and landed in a custody or technical account.")
    search = ("reference", "sent_on__code", "contract__code")
    empty = _("Every trade has landed in the account that it named.")
    has_detail = False
    columns = (
        *(column for column in Trades.columns if column.key in ("id", "at", "date")),
        account_column("sent_on"),
        member_column("sent_on__member"),
        Column("landed_in", _("Landed in"), Figure.CODE, "account__code"),
        *(c for c in Trades.columns if c.key in ("contract", "side", "quantity", "price")),
    )

    def queryset(self) -> QuerySet[RoutedSide]:
        return RoutedSide.objects.filter(sent_on__isnull=False)


Accounts.related += [
    Related("positions", rank=20, account="code"),
    Related("trades", rank=60, account="code"),
    Related("routed-trades", rank=61, account="code"),
]
Investors.related += [Related("positions", rank=20, investor="number")]
