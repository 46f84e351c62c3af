from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "timetable.failed": _("The step %(step)s of %(date)s failed: %(error)s"),
        "timetable.moved": _("Moved the step %(step)s of %(date)s from %(old)s to %(new)s."),
        "timetable.dropped": _("Dropped the step %(step)s of %(date)s, as that day is closed."),
        "timetable.retried": _("Asked for the step %(step)s of %(date)s to run again."),
    }
)
