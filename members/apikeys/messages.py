from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "key.created": _("Created the API key %(key)s."),
        "key.revoked": _("Revoked the API key %(key)s."),
    }
)
