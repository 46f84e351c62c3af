from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "default.opened": _("%(account)s went into default for %(amount)s %(asset)s."),
        "default.cured": _("%(account)s cured its default of %(amount)s %(asset)s."),
    }
)
