from typing import Any

from django.db.models import F, Q, QuerySet, Subquery
from django.db.models.functions import Coalesce, NullIf, Round
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.figures import Figure, shown
from clearing_portal.markets import Market
from clearing_portal.money import ZERO
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, Related, register
from collateral.margin.explanation import REQUIREMENTS
from collateral.margin.models import MarginRun, RunKind
from collateral.risk_limits.explanation import explain_additional_margin, explain_check
from collateral.risk_limits.models import BlockCause, LimitCheck, LimitStanding, OrderBlock
from collateral.valuation.regimes import Regime
from members.accounts.listings import account_column
from members.institutions.listings import Members, member_column

EXPLAINED = ("risk-limits", "pk")


@register
class RiskLimits(Listing):
    name = "risk-limits"
    title = _("Risk limits")
    model = LimitCheck
    roles = BOOK_READERS
    menu = (Menu.RISK, 34)
    intro = _("Each member's margin over all markets, against its limits. Only a day end charges.")
    ordering = ("-run", "member__code")
    empty = _("Figures appear after a run. A limit is set on the membership's page.")
    links = (("order-blocks", _("Order blocks")),)
    columns = (
        Column("at", _("Run"), Figure.MOMENT, "run__at", filter=True),
        member_column("member"),
        Column("required", _("Required"), Figure.LIRA, link=EXPLAINED),
        Column("limit", _("Limit"), Figure.LIRA),
        Column("use", _("Use"), Figure.SHARE),
        Column("standing", _("Standing"), Figure.STATUS, choices=LimitStanding, filter=True),
        Column("additional", _("Additional margin"), Figure.LIRA, link=EXPLAINED),
        Column("day_ends_over", _("Day ends over"), Figure.COUNT),
        Column("surcharge", _("Raised by"), Figure.SHARE, listed=False),
        Column("day_end", _("Day end"), Figure.FLAG, filter=True, listed=False),
        Column("latest", _("Latest run"), Figure.FLAG, filter=True, listed=False),
    )

    def queryset(self) -> QuerySet[LimitCheck]:
        runs = MarginRun.objects.filter(kind__in=(RunKind.INTRADAY, RunKind.ADDITIONAL))
        return LimitCheck.objects.annotate(
            use=Round(F("required") / NullIf("limit", ZERO), 4),
            day_end=Q(run__kind=RunKind.ADDITIONAL),
            latest=Q(run=Coalesce(Subquery(runs.order_by("-pk").values("pk")[:1]), 0)),
        )

    def heading(self, record: LimitCheck) -> str:
        at = shown(Figure.MOMENT, record.run.at)
        return _("%(member)s on %(at)s") % {"member": record.member, "at": at}

    def more_context(self, record: LimitCheck, user: PortalUser) -> dict[str, Any]:
        return {"sections": [explain_check(record)]}

    def more_data(self, record: LimitCheck, user: PortalUser) -> dict[str, Any]:
        return {"explanation": [explain_check(record).as_data()]}


@register
class OrderBlocks(Listing):
    name = "order-blocks"
    title = _("Order blocks")
    model = OrderBlock
    roles = BOOK_READERS
    intro = _("A block stops orders. A trade that has been matched is always accepted.")
    empty = _("No orders have been blocked.")
    columns = (
        Column("imposed_at", _("Imposed"), Figure.MOMENT, link=("order-blocks", "pk"), filter=True),
        member_column("member"),
        Column("market", _("Market"), choices=Market, filter=True),
        account_column(),
        Column("cause", _("Cause"), choices=BlockCause),
        Column("all_orders", _("Also orders that reduce"), Figure.FLAG),
        Column("lifted_at", _("Lifted"), Figure.MOMENT),
        Column("in_force", _("In force"), Figure.FLAG, filter=True, listed=False),
        Column("article", _("Article"), listed=False),
    )

    def queryset(self) -> QuerySet[OrderBlock]:
        return OrderBlock.objects.annotate(in_force=Q(lifted_at=None))


REQUIREMENTS[Regime.ADDITIONAL] = explain_additional_margin
Members.related += [
    Related("risk-limits", rank=62, member="code"),
    Related("order-blocks", rank=63, member="code"),
]
