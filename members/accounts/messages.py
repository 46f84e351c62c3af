from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "account.opened": _("Opened %(account)s."),
        "account.closed": _("Closed %(account)s."),
        "account.identified": _("Named the investor of %(account)s."),
        "account.permissions": _("Changed which accounts may be opened: %(grounds)s"),
    }
)
