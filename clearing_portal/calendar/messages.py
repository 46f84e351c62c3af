from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "calendar.closure": _("Closed the markets on %(date)s."),
        "calendar.half_day": _("Made %(date)s a half day."),
        "calendar.extension": _("Extended %(amended_rule)s on %(date)s to %(until)s."),
    }
)
