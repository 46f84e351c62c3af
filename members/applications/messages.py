from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "entry.dues": _("Admission fee, membership collateral and fund contribution"),
        "entry.dues_returned": _("Return of what was paid for admission"),
        "application.received": _(
            "The application of %(member)s to be a %(as_type)s member of %(in_market)s is "
            "registered. It is reviewed once the documents on its checklist are in."
        ),
        "application.uploaded": _("Uploaded %(document)s for: %(paper)s."),
        "application.complete": _("The documents are complete. A decision is due by %(date)s."),
        "application.document_wanted": _(
            "The application waits for this, and its clock does not run meanwhile: %(paper)s"
        ),
        "application.rejected": _("The application for %(in_market)s is rejected. %(grounds)s"),
        "application.granted": _("The change was granted by board decision %(decision)s."),
        "application.accepted": _(
            "%(member)s is admitted to %(in_market)s. By the end of %(date)s it must pay "
            "%(amount)s TRY and have a maker and an approver, or the permission lapses. "
            "%(grounds)s"
        ),
        "application.paid": _("Paid %(amount)s TRY for admission."),
        "application.activated": _(
            "%(member)s is a %(as_type)s member of %(in_market)s from today, and may trade."
        ),
        "application.lapsed": _(
            "The permission for %(in_market)s has lapsed: its requirements were not met by "
            "%(date)s."
        ),
        "application.withdrawn": _("The application for %(in_market)s is withdrawn."),
        "application.decision_late": _(
            "The decision on the application of %(member)s for %(in_market)s was due by %(date)s."
        ),
    }
)
