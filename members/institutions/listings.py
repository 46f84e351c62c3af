from collections.abc import Callable
from typing import Any, ClassVar

from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import BOOK_READERS, EVERYONE, OVERSEERS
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


# For a record that belongs to a membership.
MEMBERSHIP_COLUMNS = (
    member_column("membership__member"),
    Column(
        "market",
        _("Market"),
        path="membership__market",
        choices=Market,
        link=("memberships", "membership_id"),
        filter=True,
    ),
)


def of_membership(listing: str) -> Related:
    return Related(listing, member="member__code", market="market")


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
    empty = _("An operator registers an applicant, or loads members from a file.")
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
    roles = BOOK_READERS
    ordering = ("member__code", "market")
    menu = (Menu.MEMBERS, 15)
    empty = _("A membership begins with an application, or is loaded as opening data.")
    links = (("restrictions", _("Restrictions")), ("terminations", _("Terminations")))
    detail_template = "members/membership.html"
    # What other subjects add to a membership's page and API record.
    parts: ClassVar[list[Callable[[Membership], dict[str, Any]]]] = []
    columns = (
        member_column("member"),
        Column("market", _("Market"), choices=Market, link=("memberships", "pk"), filter=True),
        Column("status", _("Status"), Figure.STATUS, choices=MembershipStatus, filter=True),
        Column("since", _("Member since"), Figure.DATE),
        Column("ended_on", _("Ended"), Figure.DATE, listed=False),
        Column("membership", _("Type"), path="type", choices=MembershipType, filter=True),
        Column("risk_limit", _("Risk limit"), Figure.LIRA),
        Column("maintenance_ratio", _("Own maintenance ratio"), Figure.SHARE, listed=False),
    )

    def heading(self, record: Membership) -> str:
        return f"{record.member.name}, {record.get_market_display()}"

    def more_context(self, record: Membership, user: PortalUser) -> dict[str, Any]:
        return {name: part for add in self.parts for name, part in add(record).items()}

    def more_data(self, record: Membership, user: PortalUser) -> dict[str, Any]:
        return {
            name: [each.as_data() for each in part] if isinstance(part, list) else part.as_data()
            for name, part in self.more_context(record, user).items()
        }
