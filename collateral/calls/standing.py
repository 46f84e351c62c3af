from typing import Any

from django.db.models import OuterRef, QuerySet, Subquery
from django.utils.translation import gettext_lazy as _

from clearing_portal.figures import Figure
from clearing_portal.obligations.models import Obligation, ObligationKind
from clearing_portal.obligations.queries import unsettled_at
from clearing_portal.standing.registry import Part, Scope, register
from clearing_portal.web.columns import Column


def unpaid_calls(scope: Scope) -> QuerySet[Any]:
    calls = unsettled_at(scope.at).filter(scope.owns("account"), call__isnull=False)
    # A closure or an extension may have moved the deadline since.
    then = Obligation.history.filter(id=OuterRef("pk"), history_date__lte=scope.at)
    calls = calls.annotate(due_then=Subquery(then.order_by("-history_id").values("due_at")[:1]))
    return calls.select_related("account").order_by("due_then", "pk")


register(
    Part(
        key="calls",
        title=_("Unpaid calls"),
        rank=34,
        columns=(
            Column("date", _("Date"), Figure.DATE, "business_date"),
            Column("account", _("Account"), Figure.CODE, "account__code"),
            Column("kind", _("Kind"), choices=ObligationKind),
            Column("due", _("Due before"), Figure.MOMENT, "due_then"),
            Column("amount", _("Called"), Figure.LIRA, link=("calls", "pk")),
            Column("outstanding", _("Owed then"), Figure.LIRA, "unpaid"),
        ),
        rows=unpaid_calls,
        empty=_("No call was unpaid."),
    )
)
