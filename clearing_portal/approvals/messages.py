from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "approval.entered": _("Entered: %(request)s"),
        "approval.approved": _("Approved: %(request)s"),
        "approval.rejected": _("Rejected: %(request)s"),
        "approval.withdrawn": _("Withdrawn: %(request)s"),
    }
)
