from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.figures import Figure
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, Related, register
from members.accounts.listings import Accounts, account_column
from members.institutions.listings import member_column
from settlement.position_transfers.models import TransferKind, TransferLeg
from settlement.trades.listings import CONTRACT


@register
class PositionTransfers(Listing):
    name = "position-transfers"
    title = _("Position transfers")
    model = TransferLeg
    roles = BOOK_READERS
    menu = (Menu.BOOKS, 45)
    intro = _("Positions that changed accounts without a trade. A value is contracts × price.")
    search = ("reference", "account__code", "contract__code")
    empty = _("No position has been transferred.")
    has_detail = False
    columns = (
        Column("booked_at", _("Booked"), Figure.MOMENT),
        Column("date", _("Business date"), Figure.DATE, "business_date", filter=True),
        Column("kind", _("Kind"), choices=TransferKind, filter=True),
        account_column(),
        member_column("account__member"),
        CONTRACT,
        Column("quantity", _("Contracts"), Figure.COUNT),
        Column("value", _("Value"), Figure.QUANTITY),
        Column("reference", _("Reference"), Figure.CODE),
    )


Accounts.related += [Related("position-transfers", rank=65, account="code")]
