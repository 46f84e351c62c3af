from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "call.margin": _("Called %(amount)s TRY of margin from %(account)s, due before %(due)s."),
        "call.negative_cash": _(
            "Called %(amount)s TRY of negative cash from %(account)s, due before %(due)s."
        ),
        "call.intraday": _(
            "Made an intraday call of %(amount)s TRY on %(account)s, due before %(due)s."
        ),
        "call.additional": _(
            "Called %(amount)s TRY of additional margin from %(account)s, due before %(due)s."
        ),
        "call.fund": _("Called %(amount)s TRY for the fund from %(account)s, due before %(due)s."),
        "call.reminded": _("Reminded the member that %(account)s still owes %(amount)s TRY."),
        "call.not_measured": _(
            "Trades cannot lower the call on %(account)s while it holds %(contracts)s, "
            "for which the call's day had no risk array."
        ),
        "payment.deposit": _("Deposit"),
        "payment.risk_run": _("Prices and positions at a risk run"),
        "payment.final_check": _("Final check at the deadline"),
        "payment.not_needed": _("Not needed, as the call had been met"),
        "payment.counted": _("Had counted at the deadline already"),
        "payment.trade": _("Change in the requirement through a trade"),
        "payment.profit": _("Profit at a later day end"),
    }
)
