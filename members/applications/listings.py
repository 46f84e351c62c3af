from typing import Any

from django.db.models import Case, F, Q, QuerySet, When
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.clock import queries as clock
from clearing_portal.figures import Figure, written
from clearing_portal.markets import Market
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, Related, register
from members.applications.models import (
    UNDECIDED,
    UNDER_WAY,
    Application,
    ApplicationStatus,
    Purpose,
)
from members.applications.operations import UPLOADERS
from members.applications.queries import dues, has_users
from members.conditions.queries import checks_of
from members.institutions.listings import Members, member_column
from members.institutions.models import MembershipType


@register
class Applications(Listing):
    name = "applications"
    title = _("Applications")
    model = Application
    roles = BOOK_READERS
    menu = (Menu.MEMBERS, 20)
    intro = _("For admission to a market, or for another type of membership.")
    empty = _("There has been no application. A member applies from its own page.")
    search = ("member__code", "member__name")
    operations = ("register-applicant",)
    detail_template = "members/application.html"
    columns = (
        Column("received_on", _("Received"), Figure.DATE, filter=True),
        Column("name", _("Applicant"), path="member__name", link=("applications", "pk")),
        member_column("member"),
        Column("market", _("Market"), choices=Market, filter=True),
        Column("purpose", _("For"), choices=Purpose),
        Column("membership", _("Type"), path="type", choices=MembershipType),
        Column("status", _("Status"), Figure.STATUS, choices=ApplicationStatus, filter=True),
        Column("next_deadline", _("Next deadline"), Figure.DATE),
        Column("under_way", _("Under way"), Figure.FLAG, filter=True, listed=False),
        Column("complete_on", _("Documents first complete"), Figure.DATE, listed=False),
        Column("stopped_on", _("Clock stopped since"), Figure.DATE, listed=False),
        Column("days_stopped", _("Days not counted"), Figure.COUNT, listed=False),
        Column("assess_by", _("Assessment due by"), Figure.DATE, listed=False),
        Column("decide_by", _("Decision due by"), Figure.DATE, listed=False),
        Column("decided_on", _("Decided"), Figure.DATE, listed=False),
        Column("board_decision", _("Board decision"), listed=False),
        Column("grounds", _("Grounds"), listed=False),
        Column("activate_by", _("To be active by"), Figure.DATE, listed=False),
    )

    def queryset(self) -> QuerySet[Application]:
        return Application.objects.annotate(
            under_way=Q(status__in=UNDER_WAY),
            next_deadline=Case(
                When(status=ApplicationStatus.UNDER_REVIEW, then=F("decide_by")),
                When(status=ApplicationStatus.ADMITTED, then=F("activate_by")),
            ),
        )

    def more_context(self, record: Application, user: PortalUser) -> dict[str, Any]:
        undecided = record.status in UNDECIDED
        admitted = record.status == ApplicationStatus.ADMITTED
        wanted = (record.member, record.market, record.type, clock.today())
        return {
            "checklist": record.checklist.select_related("document").defer("document__content"),
            "checks": checks_of(*wanted) if undecided else [],
            "dues": dues(record) if admitted else [],
            "has_users": has_users(record.member),
            "may_upload": undecided and user.has_role(UPLOADERS),
        }

    def more_data(self, record: Application, user: PortalUser) -> dict[str, Any]:
        parts = self.more_context(record, user)
        return {
            "checklist": [
                {
                    "item": item.pk,
                    "paper": item.paper,
                    "title": str(item),
                    "document": item.document_id,
                    "remark": item.remark,
                }
                for item in parts["checklist"]
            ],
            "checks": [check.as_data() for check in parts["checks"]],
            "dues": {due.key: written(Figure.LIRA, due.outstanding) for due in parts["dues"]},
            "has_users": parts["has_users"],
        }


Members.related += [
    Related("applications", rank=51, member="code"),
    Related("documents", rank=95, member="code"),
]
