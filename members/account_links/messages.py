from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "link.requested": _("Asked to link %(account)s to %(to)s."),
        "link.accepted": _("Accepted the link of %(account)s to %(to)s."),
        "link.ended": _("Ended the link of %(account)s to %(to)s."),
    }
)
