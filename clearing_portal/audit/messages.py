from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "refusal": _("Refused: %(message)s"),
        "user.signed_in": _("Signed in."),
        "user.signed_out": _("Signed out."),
        "user.sign_in_failed": _("A sign-in as %(username)s failed."),
        "user.password_changed": _("The password of %(username)s was changed."),
        "listing.exported": _("Exported %(listing)s as %(format)s."),
        "record.added": _("Added %(record)s in the back office."),
        "record.changed": _("Changed %(record)s in the back office."),
    }
)
