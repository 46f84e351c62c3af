from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "entry.membership_collateral": _("Membership collateral"),
        "entry.membership_collateral_used": _("Use of membership collateral"),
        "entry.membership_collateral_returned": _("Return of membership collateral"),
        "payment.collected": _("Taken from the free account"),
        "payment.released": _("No longer required"),
        "membership_collateral.used": _(
            "%(amount)s TRY of the membership collateral for %(in_market)s was used: %(purpose)s"
        ),
        "membership_collateral.to_restore": _(
            "%(amount)s TRY of membership collateral for %(in_market)s must be brought before "
            "%(due)s. After that it is taken from the free account."
        ),
        "membership_collateral.restored": _(
            "%(amount)s TRY of the membership collateral for %(in_market)s was restored."
        ),
        "membership_collateral.collected": _(
            "%(amount)s TRY was taken from the free account, to restore the membership collateral "
            "for %(in_market)s."
        ),
        "membership_collateral.returned": _(
            "%(amount)s TRY of membership collateral for %(in_market)s went back to the free "
            "account."
        ),
        "membership_collateral.unpaid": _(
            "%(account)s is %(amount)s TRY short after its deadline, and the free account is empty."
        ),
    }
)
