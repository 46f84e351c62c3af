from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import EVERYONE
from clearing_portal.calendar.models import CalendarChange, ChangeKind
from clearing_portal.figures import Figure
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, register


@register
class CalendarChanges(Listing):
    name = "calendar"
    title = _("Calendar changes")
    model = CalendarChange
    roles = EVERYONE
    menu = (Menu.MARKET, 94)
    intro = _("Closures, half days and extended deadlines beyond the exchange's own calendar.")
    empty = _("The exchange's calendar stands unchanged.")
    ordering = ("-day",)
    search = ("reason",)
    operations = ("change-day", "extend-deadline")
    columns = (
        Column("day", _("Day"), Figure.DATE, filter=True),
        Column("kind", _("Kind"), choices=ChangeKind, filter=True),
        Column("change", _("Change"), path="description", link=("calendar", "pk")),
        Column("market", _("Market"), Figure.CODE, listed=False),
        Column("key", _("Key"), Figure.CODE, listed=False),
        Column("until", _("Extended to"), Figure.CODE, listed=False),
        Column("reason", _("Reason")),
        Column("announced_at", _("Announced"), Figure.MOMENT),
    )
