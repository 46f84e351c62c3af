from django.utils.translation import gettext_lazy as _

from clearing_portal import wording
from clearing_portal.audit import findings

wording.register_part("finding", findings.describe)
wording.register(
    {
        "verification.passed": _("Verified the ledger and the seals (%(seals)s): all intact."),
        "verification.failed": _("Verification failed. %(finding)s"),
        "finding.group_altered": _("The record group %(group)s, sealed for %(date)s, was altered."),
        "finding.group_resized": _(
            "The record group %(group)s, sealed for %(date)s, was altered. "
            "Rows sealed: %(sealed)s; rows now: %(found)s."
        ),
        "finding.group_unreadable": _(
            "The record group %(group)s, sealed for %(date)s, cannot be read: %(cause)s"
        ),
        "finding.backdated": _(
            "Rows were added to %(table)s after %(date)s was sealed, and dated before that seal. "
            "Rows: %(rows)s; the first: %(first)s."
        ),
        "finding.seal_altered": _("The seal of %(date)s was itself altered."),
        "finding.chain_broken": _("The seal of %(date)s does not follow from the seal before it."),
        "finding.seal_missing": _(
            "The seal that the timetable made for %(date)s was removed or replaced."
        ),
        "finding.hash_unknown": _("No seal has the hash %(digest)s."),
    }
)
