from django.utils.translation import gettext_lazy as _

from clearing_portal import wording
from clearing_portal.approvals.registry import KINDS

wording.register_part("request", lambda part: KINDS[part["kind"]].describe(part["payload"]))
wording.register(
    {
        "approval.entered": _("Entered: %(request)s"),
        "approval.approved": _("Approved: %(request)s"),
        "approval.rejected": _("Rejected: %(request)s"),
        "approval.withdrawn": _("Withdrawn: %(request)s"),
    }
)
