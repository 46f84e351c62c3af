from typing import Any

from django.db.models import Exists, F, OuterRef, Q, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.figures import Figure, shown
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, Related, register
from collateral.calls.models import Call
from collateral.margin.explanation import explain_result
from collateral.margin.models import MarginResult, MarginRun, RunKind
from members.accounts.listings import Accounts, account_column
from members.institutions.listings import member_column

EXPLAINED = ("intraday", "pk")


@register
class Intraday(Listing):
    name = "intraday"
    title = _("Intraday risk")
    model = MarginResult
    roles = BOOK_READERS
    menu = (Menu.RISK, 32)
    intro = _(
        "Accounts with positions, on the latest prices. Risk is the requirement less the result."
    )
    ordering = ("-run", "account__code")
    search = ("account__code",)
    empty = _("Figures appear with the first risk run that finds a position.")
    operations = ("run-risk",)
    columns = (
        Column("at", _("Run"), Figure.MOMENT, "run__at", filter=True),
        account_column(),
        Column("required", _("Required"), Figure.LIRA, link=EXPLAINED),
        Column("pnl", _("Result so far"), Figure.LIRA, link=EXPLAINED),
        Column("risk", _("Risk"), Figure.LIRA, listed=False),
        Column("collateral", _("Collateral"), Figure.LIRA, link=EXPLAINED),
        Column("cash", _("Cash"), Figure.LIRA, listed=False),
        Column("deficit", _("Deficit"), Figure.LIRA, link=EXPLAINED),
        Column("to_call", _("Not yet called"), Figure.LIRA, link=EXPLAINED),
        Column("above_maintenance", _("Above maintenance"), Figure.FLAG, filter=True),
        Column("latest", _("Latest run"), Figure.FLAG, filter=True, listed=False),
        Column("proposed", _("Call proposed"), Figure.FLAG, filter=True, listed=False),
        Column("kind", _("Kind of run"), path="run__kind", choices=RunKind, listed=False),
        member_column("account__member"),
    )

    def queryset(self) -> QuerySet[MarginResult]:
        """A proposal stands until the next run, the day end, or a call on the account."""
        runs = MarginRun.objects.filter(kind__in=(RunKind.INTRADAY, RunKind.VIOP))
        latest = Q(run=Coalesce(Subquery(runs.order_by("-pk").values("pk")[:1]), 0))
        called = Call.objects.filter(
            result__account=OuterRef("account"), result__run__gte=OuterRef("run")
        )
        return MarginResult.objects.filter(
            run__kind__in=(RunKind.INTRADAY, RunKind.CHECK)
        ).annotate(
            risk=F("required") - F("pnl"),
            latest=latest,
            proposed=Q(latest, ~Exists(called), to_call__gt=0),
        )

    def heading(self, record: MarginResult) -> str:
        at = shown(Figure.MOMENT, record.run.at)
        return _("%(account)s on %(at)s") % {"account": record.account, "at": at}

    def more_context(self, record: MarginResult, user: PortalUser) -> dict[str, Any]:
        return {"sections": explain_result(record)}

    def more_data(self, record: MarginResult, user: PortalUser) -> dict[str, Any]:
        return {"explanation": [section.as_data() for section in explain_result(record)]}


Accounts.related += [Related("intraday", rank=12, account="code")]
