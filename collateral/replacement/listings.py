from typing import Any

from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.figures import Figure
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, Related, register
from collateral.replacement.explanation import explain_notice, whereabouts
from collateral.replacement.models import ReplacementNotice, ReplacementStatus
from collateral.replacement.queries import with_status
from members.institutions.listings import Members, member_column


@register
class Replacements(Listing):
    name = "replacements"
    title = _("Replacement notices")
    model = ReplacementNotice
    roles = BOOK_READERS
    menu = (Menu.RISK, 80)
    intro = _(
        "Securities that a member must take out of its VIOP portfolio and fund accounts. "
        "Operators give a notice on the membership's page."
    )
    empty = _("No notice has been given.")
    search = ("asset__code",)
    detail_template = "collateral/replacement.html"
    columns = (
        Column("issued_at", _("Given"), Figure.MOMENT, link=("replacements", "pk"), filter=True),
        member_column("member"),
        Column("asset", _("Asset"), Figure.CODE, "asset_id", filter=True),
        Column("held", _("Still held"), Figure.NUMBER),
        Column("last_day", _("Last day"), Figure.DATE),
        Column("status", _("Status"), Figure.STATUS, choices=ReplacementStatus, filter=True),
        Column("outstanding", _("Needs action"), Figure.FLAG, filter=True, listed=False),
        Column("withdrawn_at", _("Withdrawn"), Figure.MOMENT, listed=False),
        Column("explanation", _("Explanation"), listed=False),
    )

    def queryset(self) -> QuerySet[Any]:
        return with_status().annotate(outstanding=Q(withdrawn_at=None, held__gt=0))

    def more_context(self, record: ReplacementNotice, user: PortalUser) -> dict[str, Any]:
        return {"sections": explain_notice(record)}

    def more_data(self, record: ReplacementNotice, user: PortalUser) -> dict[str, Any]:
        return {"accounts": whereabouts(record).as_data()}


Members.related += [Related("replacements", rank=71, member="code")]
