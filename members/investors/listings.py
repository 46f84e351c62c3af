from django.db.models import Count, Q, QuerySet
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import OVERSEERS
from clearing_portal.figures import Figure
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, Related, register
from members.investors.models import Investor, InvestorKind


@register
class Investors(Listing):
    name = "investors"
    title = _("Investors")
    model = Investor
    roles = OVERSEERS
    menu = (Menu.MEMBERS, 56)
    intro = _("Each client once, whichever members hold its accounts. Members cannot see this.")
    ordering = ("number",)
    search = ("number",)
    empty = _("No account names its investor yet.")
    columns = (
        Column("number", _("Identity or tax number"), Figure.CODE, link=("investors", "pk")),
        Column("kind", _("Kind"), choices=InvestorKind, filter=True),
        Column("members", _("Members"), Figure.COUNT, "member_count"),
        Column("accounts", _("Open accounts"), Figure.COUNT, "account_count"),
    )
    related = [Related("accounts", rank=10, investor="number")]

    def queryset(self) -> QuerySet[Investor]:
        still_open = Q(accounts__closed_at=None)
        return Investor.objects.annotate(
            member_count=Count("accounts__member", filter=still_open, distinct=True),
            account_count=Count("accounts", filter=still_open),
        )
