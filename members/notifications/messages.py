from django.utils.translation import gettext_lazy as _

from clearing_portal import wording
from members.notifications.models import Matter

wording.register_part("matter", lambda matter: str(Matter(matter).label))
wording.register(
    {
        "notification.filed": _("%(member)s gave notice: %(matter)s."),
        "notification.acknowledged": _("The clearing house has taken note."),
        "notification.late": _("%(member)s gave a notice that was due by %(date)s: %(matter)s."),
        "notification.inability": _("%(member)s foresees that it cannot meet its obligations."),
    }
)
