from typing import Any

from django.db.models import F, QuerySet
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.figures import Figure
from clearing_portal.markets import Market
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, Related, register
from clearing_portal.web.tables import excerpt
from members.institutions.listings import Members, audit_context, member_column
from members.trading_institutions.models import Breach, BreachStatus, TradingInstitution


@register
class TradingInstitutions(Listing):
    name = "trading-institutions"
    title = _("Trading institutions")
    model = TradingInstitution
    roles = BOOK_READERS
    menu = (Menu.MEMBERS, 54)
    intro = _("Institutions that trade themselves, and clear through a general member.")
    ordering = ("code",)
    search = ("code", "name", "tax_number")
    empty = _("No general member has registered one.")
    operations = ("register-institution",)
    links = (("breaches", _("Reported breaches")),)
    detail_template = "members/trading_institution.html"
    columns = (
        Column("code", _("Code"), Figure.CODE, link=("trading-institutions", "pk")),
        Column("name", _("Name")),
        member_column("member"),
        Column("market", _("Market"), choices=Market, filter=True),
        Column("tax_number", _("Tax number"), Figure.CODE),
        Column("registered_at", _("Registered"), Figure.MOMENT),
        Column("ended_at", _("Ended"), Figure.MOMENT),
    )

    def heading(self, record: TradingInstitution) -> str:
        return record.name

    def more_context(self, record: TradingInstitution, user: PortalUser) -> dict[str, Any]:
        its = {"institution": record.code, "member": record.member.code, "market": record.market}
        lists = [excerpt(name, user, its, without=its) for name in ("accounts", "breaches")]
        return audit_context(record, user) | {"lists": lists}


@register
class Breaches(Listing):
    name = "breaches"
    title = _("Breaches")
    model = Breach
    roles = BOOK_READERS
    intro = _("What general members have reported of their trading institutions.")
    search = ("institution__code", "failure")
    empty = _("No breach has been reported.")
    columns = (
        Column("reported_at", _("Reported"), Figure.MOMENT, link=("breaches", "pk"), filter=True),
        Column(
            "institution",
            _("Trading institution"),
            Figure.CODE,
            "institution__code",
            link=("trading-institutions", "institution_id"),
            filter=True,
        ),
        member_column("institution__member"),
        Column("market", _("Market"), path="institution__market", choices=Market, filter=True),
        Column("status", _("Status"), Figure.STATUS, choices=BreachStatus, filter=True),
        Column("failure", _("Failure")),
        Column("measures", _("Measures taken"), listed=False),
        Column(
            "evidence",
            _("Evidence"),
            path="evidence_name",
            link=("documents", "evidence_id"),
            listed=False,
        ),
        Column("grounds", _("Grounds for the take-over"), listed=False),
        Column("answer", _("The clearing house's answer"), listed=False),
        Column("decided_at", _("Decided"), Figure.MOMENT, listed=False),
    )

    def queryset(self) -> QuerySet[Breach]:
        # A join would read each document's content too.
        return Breach.objects.annotate(evidence_name=F("evidence__name"))


Members.related += [Related("trading-institutions", rank=55, member="code")]
