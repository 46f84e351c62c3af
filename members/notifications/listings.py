from django.db.models import F, Q, QuerySet
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.figures import Figure
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, Related, register
from members.institutions.listings import Members, member_column
from members.notifications.models import Matter, Notification


@register
class Notifications(Listing):
    name = "member-notices"
    title = _("Members' notices")
    model = Notification
    roles = BOOK_READERS
    menu = (Menu.MEMBERS, 30)
    intro = _("Changes of control, address, board or general manager that members have reported.")
    empty = _("No notice has been given. A member gives one from its own page, under Members.")
    search = ("details",)
    columns = (
        Column("filed_at", _("Given"), Figure.MOMENT, filter=True),
        member_column("member"),
        Column("matter", _("Matter"), choices=Matter, link=("member-notices", "pk"), filter=True),
        Column("occurred_on", _("Happened"), Figure.DATE),
        Column("due_on", _("Due by"), Figure.DATE),
        Column("late", _("Late"), Figure.FLAG, filter=True),
        Column("acknowledged", _("Acknowledged"), Figure.FLAG, filter=True),
        Column("details", _("Details"), listed=False),
        Column(
            "document",
            _("Document"),
            path="document_name",
            link=("documents", "document_id"),
            listed=False,
        ),
    )

    def queryset(self) -> QuerySet[Notification]:
        return Notification.objects.annotate(
            acknowledged=Q(acknowledged_at__isnull=False), document_name=F("document__name")
        )


Members.related += [Related("member-notices", rank=80, member="code")]
