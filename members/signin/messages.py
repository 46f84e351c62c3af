from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "user.code_accepted": _("Gave the second factor."),
        "user.code_refused": _("Gave a second factor that was not accepted."),
        "user.second_factor_set_up": _("Set up an authenticator app."),
        "user.second_factor_reset": _("Removed the authenticator app of %(username)s."),
        "user.locked_out": _("%(username)s is locked out after too many failed sign-ins."),
        "user.password_link": _("A link to set a password was issued for %(username)s."),
    }
)
