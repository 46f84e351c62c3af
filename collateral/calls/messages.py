from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "call.margin": _("Called %(amount)s TRY of margin from %(account)s, due before %(due)s."),
        "call.negative_cash": _(
            "Called %(amount)s TRY of negative cash from %(account)s, due before %(due)s."
        ),
        "payment.deposit": _("Deposit of TRY"),
        "payment.trade": _("Change in the requirement through a trade"),
        "payment.profit": _("Profit at a later day end"),
    }
)
