from typing import Any

from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.figures import Figure
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, register
from members.institutions.listings import MEMBERSHIP_COLUMNS, Memberships, of_membership
from members.institutions.open_items import BEFORE_LEAVING, open_items
from members.termination.models import UNDER_WAY, Termination, TerminationGround, TerminationStatus


@register
class Terminations(Listing):
    name = "terminations"
    title = _("Terminations")
    model = Termination
    roles = BOOK_READERS
    empty = _("No membership has been up for termination.")
    detail_template = "members/termination.html"
    columns = (
        Column("begun_on", _("Begun"), Figure.DATE, filter=True),
        *MEMBERSHIP_COLUMNS,
        Column("ground", _("Ground"), choices=TerminationGround, link=("terminations", "pk")),
        Column("status", _("Status"), Figure.STATUS, choices=TerminationStatus, filter=True),
        Column("close_by", _("To close by"), Figure.DATE),
        Column("decided_on", _("Decided"), Figure.DATE),
        Column("under_way", _("Under way"), Figure.FLAG, filter=True, listed=False),
        Column("explanation", _("Explanation"), listed=False),
        Column("exchange_opinion", _("The exchange's opinion"), listed=False),
        Column("board_decision", _("Board decision"), listed=False),
    )

    def queryset(self) -> QuerySet[Termination]:
        return Termination.objects.annotate(under_way=Q(status__in=UNDER_WAY))

    def more_context(self, record: Termination, user: PortalUser) -> dict[str, Any]:
        ended = record.status == TerminationStatus.TERMINATED and record.membership.ended_on
        matters = ended or record.status in UNDER_WAY
        return {"open_items": open_items(BEFORE_LEAVING, record.membership) if matters else []}

    def more_data(self, record: Termination, user: PortalUser) -> dict[str, Any]:
        return self.more_context(record, user)


Memberships.related += [of_membership("terminations")]
