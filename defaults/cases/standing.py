from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from clearing_portal.figures import Figure
from clearing_portal.obligations.models import ObligationKind
from clearing_portal.obligations.queries import unsettled_at
from clearing_portal.standing.registry import Part, Scope, register
from clearing_portal.web.columns import Column


def open_defaults(scope: Scope) -> QuerySet[Any]:
    """A default runs from its deadline, even where the cut-off step ran late."""
    overdue = unsettled_at(scope.at).filter(
        scope.owns("account"), due_at__lte=scope.at, call__isnull=False
    )
    defaulted = overdue.filter(default__isnull=False)
    return defaulted.select_related("account", "default").order_by("due_at", "pk")


register(
    Part(
        key="defaults",
        title=_("Open defaults"),
        rank=36,
        columns=(
            Column("since", _("Since"), Figure.MOMENT, "due_at"),
            Column("account", _("Account"), Figure.CODE, "account__code"),
            Column("kind", _("Kind"), choices=ObligationKind),
            Column("asset", _("Asset"), Figure.CODE, "asset_id"),
            Column(
                "amount",
                _("Unpaid at the deadline"),
                Figure.QUANTITY,
                "default__amount",
                link=("defaults", "default__pk"),
            ),
            Column("outstanding", _("Owed then"), Figure.QUANTITY, "unpaid"),
        ),
        rows=open_defaults,
        empty=_("There was no open default."),
    )
)
