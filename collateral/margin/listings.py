from typing import Any

from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.figures import Figure, shown
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, Related, register
from collateral.margin.explanation import explain_result
from collateral.margin.models import MarginResult
from collateral.margin.queries import day_end_results
from members.accounts.listings import Accounts, account_column
from members.institutions.listings import member_column

EXPLAINED = ("margin", "pk")


@register
class Margin(Listing):
    name = "margin"
    title = _("Margin")
    model = MarginResult
    roles = BOOK_READERS
    menu = (Menu.RISK, 30)
    intro = _("Each account at each day end. A figure leads to its explanation.")
    ordering = ("-run__date", "account__code")
    search = ("account__code",)
    empty = _("Figures appear after a day end.")
    columns = (
        Column("date", _("Date"), Figure.DATE, "run__date", filter=True),
        account_column(),
        Column("pnl", _("Profit or loss"), Figure.LIRA, link=EXPLAINED),
        Column("required", _("Required"), Figure.LIRA, link=EXPLAINED),
        Column("collateral", _("Collateral"), Figure.LIRA, link=EXPLAINED),
        Column("cash", _("Cash"), Figure.LIRA, link=EXPLAINED),
        Column("deficit", _("Deficit"), Figure.LIRA, link=EXPLAINED),
        Column("unpaid_profit", _("Unpaid profit"), Figure.LIRA, listed=False),
        Column("in_deficit", _("In deficit"), Figure.FLAG, listed=False, filter=True),
        member_column("account__member"),
    )

    def queryset(self) -> QuerySet[MarginResult]:
        return day_end_results().annotate(in_deficit=Q(deficit__gt=0))

    def heading(self, record: MarginResult) -> str:
        day = shown(Figure.DATE, record.run.date)
        return _("%(account)s at the end of %(day)s") % {"account": record.account, "day": day}

    def more_context(self, record: MarginResult, user: PortalUser) -> dict[str, Any]:
        return {"sections": explain_result(record)}

    def more_data(self, record: MarginResult, user: PortalUser) -> dict[str, Any]:
        return {"explanation": [section.as_data() for section in explain_result(record)]}


Accounts.related += [Related("margin", rank=10, account="code")]
