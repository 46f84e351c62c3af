from typing import Any

from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import OVERSEERS, RISK_DESK
from clearing_portal.alerts.models import Alert
from clearing_portal.figures import Figure
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, register


@register
class Exceptions(Listing):
    name = "exceptions"
    title = _("Exceptions")
    model = Alert
    roles = OVERSEERS
    menu = (Menu.DAY, 30)
    intro = _("What the system could not settle by itself.")
    empty = _("There are no exceptions.")
    search = ("subject", "name")
    detail_template = "clearing_portal/alert.html"
    columns = (
        Column("date", _("Date"), Figure.DATE, "business_date", filter=True),
        Column("what", _("Exception"), path="description", link=("exceptions", "pk")),
        Column("open", _("Open"), Figure.FLAG, filter=True),
        Column("name", _("Kind"), Figure.CODE, listed=False),
        Column("subject", _("Subject"), Figure.CODE, listed=False),
        Column("raised_at", _("Raised"), Figure.MOMENT, listed=False),
        Column("closed_at", _("Closed"), Figure.MOMENT, listed=False),
        Column("closed_by", _("Closed by"), Figure.CODE),
        Column("note", _("Note"), listed=False),
    )

    def queryset(self) -> QuerySet[Alert]:
        return Alert.objects.annotate(open=Q(closed_at=None))

    def heading(self, record: Alert) -> str:
        return _("Exception about %(subject)s") % {"subject": record.subject}

    def more_context(self, record: Alert, user: PortalUser) -> dict[str, Any]:
        return {"may_close": not record.closed_at and user.has_role(RISK_DESK)}
