from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "entry.loss": _("Loss and premiums paid"),
        "entry.profit": _("Profit and premiums received"),
        "price.stale": _("%(code)s had no price for the day, so that of %(date)s was used."),
        "contract.expired": _(
            "%(code)s expired on %(date)s and still has open positions. They stay margined."
        ),
    }
)
