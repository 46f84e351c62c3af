from typing import Any

from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.clock import queries as clock
from clearing_portal.figures import Figure
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, Related, register
from members.conditions.calculation import Check
from members.conditions.models import Assessment, CaseStatus, ConditionCase
from members.conditions.queries import checks_of
from members.conditions.terms import CustodyLicence
from members.institutions.listings import (
    MEMBERSHIP_COLUMNS,
    Members,
    Memberships,
    member_column,
    of_membership,
)
from members.institutions.models import Membership


def checks_now(membership: Membership) -> list[Check]:
    return checks_of(membership.member, membership.market, membership.type, clock.today())


@register
class Assessments(Listing):
    name = "assessments"
    title = _("Equity and rating")
    model = Assessment
    roles = BOOK_READERS
    ordering = ("member__code",)
    has_detail = False
    empty = _("No figures are on record.")
    columns = (
        member_column("member"),
        Column("date", _("As of"), Figure.DATE),
        Column("equity", _("Equity"), Figure.LIRA),
        Column("rating", _("Rating"), Figure.CODE),
        Column("custody_licence", _("Custody licence"), choices=CustodyLicence),
    )


@register
class LostConditions(Listing):
    name = "lost-conditions"
    title = _("Lost conditions")
    model = ConditionCase
    roles = BOOK_READERS
    menu = (Menu.MEMBERS, 25)
    intro = _("A case opens when new figures or a new rule leave a member short of a condition.")
    empty = _("No member has lost a condition.")
    links = (("assessments", _("Equity and ratings")),)
    detail_template = "members/with_conditions.html"
    columns = (
        Column("opened_on", _("Opened"), Figure.DATE, filter=True),
        *MEMBERSHIP_COLUMNS,
        Column("lost", _("Lost"), path="lost_names", link=("lost-conditions", "pk")),
        Column("status", _("Status"), Figure.STATUS, choices=CaseStatus, filter=True),
        Column("restore_by", _("Time allowed until"), Figure.DATE),
        Column("board_decision", _("Board decision"), listed=False),
        Column("closed_on", _("Closed"), Figure.DATE),
    )

    def more_context(self, record: ConditionCase, user: PortalUser) -> dict[str, Any]:
        return {"checks": checks_now(record.membership)}


Members.related += [Related("assessments", rank=52, member="code")]
Memberships.related += [of_membership("lost-conditions")]
Memberships.parts.append(lambda membership: {"checks": checks_now(membership)})
