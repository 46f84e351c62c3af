from typing import Any

from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import BOOK_READERS, OVERSEERS
from clearing_portal.figures import Figure
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, Related, register
from collateral.concentration.explanation import explain_check
from collateral.concentration.models import ConcentrationCheck, ConcentrationWarning, Pool
from members.institutions.listings import Members, member_column

EXPLAINED = ("concentration", "pk")
POOL = Column("pool", _("Collateral"), choices=Pool, filter=True)


@register
class Checks(Listing):
    name = "concentration"
    title = _("Issuer concentration")
    model = ConcentrationCheck
    roles = OVERSEERS
    menu = (Menu.RISK, 75)
    intro = _("Each issuer's and capital group's share of a market's collateral.")
    empty = _("It is checked after each day end, once an issuer's paper has been deposited.")
    ordering = ("-at",)
    operations = ("check-concentration",)
    links = (("concentration-warnings", _("Warnings")),)
    columns = (
        Column("at", _("Checked"), Figure.MOMENT, link=EXPLAINED, filter=True),
        POOL,
        Column("total", _("Total"), Figure.LIRA, link=EXPLAINED),
        Column("largest", _("Largest issuer or group")),
        Column("largest_share", _("Its share"), Figure.SHARE, link=EXPLAINED),
        Column("limit", _("Limit"), Figure.SHARE),
        Column("over_limit", _("Over the limit"), Figure.COUNT),
        Column("on_demand", _("On demand"), Figure.FLAG, filter=True, listed=False),
    )

    def queryset(self) -> QuerySet[ConcentrationCheck]:
        return ConcentrationCheck.objects.defer("groups")

    def more_context(self, record: ConcentrationCheck, user: PortalUser) -> dict[str, Any]:
        return {"sections": explain_check(record)}

    def more_data(self, record: ConcentrationCheck, user: PortalUser) -> dict[str, Any]:
        return {"explanation": [section.as_data() for section in explain_check(record)]}


@register
class Warnings(Listing):
    """A member reads it, so no column tells of the market's totals."""

    name = "concentration-warnings"
    title = _("Concentration warnings")
    model = ConcentrationWarning
    roles = BOOK_READERS
    intro = _("Deposits that took their issuer over its limit, and are to be replaced.")
    empty = _("No warning has been given.")
    search = ("asset__code", "group")
    detail_template = "collateral/concentration_warning.html"
    columns = (
        Column("warned_at", _("Warned"), Figure.MOMENT, link=("concentration-warnings", "pk")),
        member_column("member"),
        POOL,
        Column("group", _("Issuer or group")),
        Column("asset", _("Asset"), Figure.CODE, "asset_id", filter=True),
        Column("quantity", _("To replace"), Figure.NUMBER),
        Column("deposited_at", _("Deposited"), Figure.MOMENT, "entry__at", listed=False),
        Column("ended_at", _("Ended"), Figure.MOMENT),
        Column("stands", _("Stands"), Figure.FLAG, filter=True, listed=False),
    )

    def queryset(self) -> QuerySet[ConcentrationWarning]:
        return ConcentrationWarning.objects.annotate(stands=Q(ended_at=None))


Members.related += [Related("concentration-warnings", rank=70, member="code")]
