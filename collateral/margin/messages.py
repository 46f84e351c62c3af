from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "margin.no_price": _("%(account)s was not margined: there is no price for %(contracts)s."),
        "margin.no_array": _(
            "%(account)s was not margined: there is no risk array or price scan for %(contracts)s."
        ),
        "margin.stale_array": _("%(code)s was margined on its risk array of %(date)s."),
        "collateral.no_price": _("%(code)s has no price or no exchange rate, and counts nothing."),
        "collateral.stale": _("%(code)s was valued on a price or an exchange rate of %(date)s."),
    }
)
