from typing import Any

from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import EVERYONE, OVERSEERS
from clearing_portal.audit.queries import changes_to
from clearing_portal.figures import Figure
from clearing_portal.markets import Market
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, Related, register
from members.institutions.models import (
    InstitutionKind,
    Member,
    Membership,
    MembershipStatus,
    MembershipType,
)


def member_column(path: str) -> Column:
    code = f"{path}__code"
    return Column("member", _("Member"), Figure.CODE, code, link=("members", code), filter=True)


def audit_context(record: Any, user: PortalUser) -> dict[str, Any]:
    return {"changes": changes_to(record), "may_audit": True} if user.has_role(OVERSEERS) else {}


@register
class Members(Listing):
    name = "members"
    title = _("Members")
    model = Member
    roles = EVERYONE
    menu = (Menu.MEMBERS, 10)
    ordering = ("code",)
    lookup = "code"
    search = ("code", "name")
    empty = _("An operator loads members from a file.")
    detail_template = "members/member.html"
    columns = (
        Column("code", _("Code"), Figure.CODE, link=("members", "code")),
        Column("name", _("Name")),
        Column("kind", _("Kind"), choices=InstitutionKind, filter=True),
        Column("capital_group", _("Capital group")),
    )
    related = [Related("memberships", member="code"), Related("accounts", member="code")]

    def heading(self, record: Member) -> str:
        return record.name

    def more_context(self, record: Member, user: PortalUser) -> dict[str, Any]:
        return audit_context(record, user)


@register
class Memberships(Listing):
    name = "memberships"
    title = _("Memberships")
    model = Membership
    roles = EVERYONE
    ordering = ("member__code", "market")
    menu = (Menu.MEMBERS, 15)
    columns = (
        member_column("member"),
        Column("market", _("Market"), choices=Market, link=("memberships", "pk"), filter=True),
        Column("status", _("Status"), Figure.STATUS, choices=MembershipStatus, filter=True),
        Column("since", _("Member since"), Figure.DATE),
        Column("membership", _("Type"), path="type", choices=MembershipType, filter=True),
        Column("risk_limit", _("Risk limit"), Figure.LIRA),
    )
