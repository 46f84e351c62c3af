from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "user.added": _("Added the user %(username)s."),
        "user.rights_changed": _("Changed the rights of %(username)s."),
    }
)
