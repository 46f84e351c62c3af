from typing import Any

from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.versions import versions_at
from clearing_portal.figures import Figure
from clearing_portal.markets import Market
from clearing_portal.standing.pages import add_routes
from clearing_portal.standing.registry import Part, Scope, register
from clearing_portal.web.columns import Column
from members.institutions.models import (
    InstitutionKind,
    Member,
    Membership,
    MembershipStatus,
    MembershipType,
)

LAST_CHANGE = (
    Column("changed_at", _("Last changed"), Figure.MOMENT, "history_date"),
    Column("changed_by", _("By"), Figure.CODE, "actor"),
)


def member(scope: Scope) -> QuerySet[Any]:
    return versions_at(Member, scope.at, Q(id=scope.member_id))


def memberships(scope: Scope) -> QuerySet[Any] | None:
    if scope.account_id is not None:
        return None
    return versions_at(Membership, scope.at, Q(member=scope.member_id)).order_by("market")


register(
    Part(
        key="member",
        title=_("Member"),
        rank=10,
        columns=(
            Column("code", _("Code"), Figure.CODE),
            Column("name", _("Name")),
            Column("kind", _("Kind"), choices=InstitutionKind),
            Column("capital_group", _("Capital group")),
            *LAST_CHANGE,
        ),
        rows=member,
        empty=_("The member was not on record yet."),
    )
)
register(
    Part(
        key="memberships",
        title=_("Memberships"),
        rank=20,
        columns=(
            Column("market", _("Market"), choices=Market),
            Column("membership", _("Type"), path="type", choices=MembershipType),
            Column("status", _("Status"), Figure.STATUS, choices=MembershipStatus),
            Column("risk_limit", _("Risk limit"), Figure.LIRA),
            *LAST_CHANGE,
        ),
        rows=memberships,
        empty=_("There was no membership."),
    )
)
add_routes("members", lambda record, at: Scope(at, record.pk))
