from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "institution.registered": _("Registered the trading institution %(code)s."),
        "institution.ended": _("Stopped clearing for %(code)s."),
        "breach.reported": _("%(member)s reported a breach by its trading institution %(code)s."),
        "breach.requested": _("%(member)s asked to take over the clients of %(code)s."),
        "breach.taken_over": _("The clients of %(code)s passed to %(member)s."),
        "breach.refused": _("Refused to pass the clients of %(code)s to %(member)s."),
        "breach.told": _(
            "%(member)s has taken over the clients of the trading institution %(institution)s. "
            "Accounts: %(accounts)s. Its grounds: %(grounds)s"
        ),
        "account.taken_over": _("%(account)s passed from %(code)s to its general member."),
    }
)
