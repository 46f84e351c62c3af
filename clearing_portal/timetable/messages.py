from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "timetable.failed": _("The step %(step)s of %(date)s failed: %(error)s"),
        "timetable.retried": _("Asked for the step %(step)s of %(date)s to run again."),
    }
)
