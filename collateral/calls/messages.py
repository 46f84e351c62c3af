from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "call.margin": _("Called %(amount)s TRY of margin from %(account)s, due before %(due)s."),
        "call.negative_cash": _(
            "Called %(amount)s TRY of negative cash from %(account)s, due before %(due)s."
        ),
        "call.not_measured": _(
            "Trades cannot lower the call on %(account)s while it holds %(contracts)s, "
            "for which the call's day had no risk array."
        ),
        "payment.deposit": _("Deposit of TRY"),
        "payment.trade": _("Change in the requirement through a trade"),
        "payment.profit": _("Profit at a later day end"),
    }
)
