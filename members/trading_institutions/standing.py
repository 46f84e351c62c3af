from typing import Any

from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.versions import versions_at
from clearing_portal.figures import Figure
from clearing_portal.markets import Market
from clearing_portal.standing.registry import Part, Scope, register
from clearing_portal.web.columns import Column
from members.institutions.standing import LAST_CHANGE
from members.trading_institutions.models import TradingInstitution


def institutions(scope: Scope) -> QuerySet[Any] | None:
    rows = versions_at(TradingInstitution, scope.at, Q(member=scope.member_id)).order_by("code")
    return rows if scope.account_id is None and rows.exists() else None


register(
    Part(
        key="trading_institutions",
        title=_("Trading institutions"),
        rank=25,
        columns=(
            Column("code", _("Code"), Figure.CODE),
            Column("name", _("Name")),
            Column("market", _("Market"), choices=Market),
            Column("ended_at", _("Ended"), Figure.MOMENT),
            *LAST_CHANGE,
        ),
        rows=institutions,
        empty=_("There was no trading institution."),
    )
)
