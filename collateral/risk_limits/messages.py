from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "risk_limit.set": _(
            "Risk limit of %(member)s in %(in_market)s: %(limit)s. Own maintenance ratio: %(ratio)s"
        ),
        "risk_limit.still_over": _(
            "%(member)s has not closed its overrun of the risk limit in %(days)s business days. "
            "Its additional margin may be raised."
        ),
        "risk_limit.may_block": _(
            "%(member)s is so far over its risk limit that its Debt Securities orders may be "
            "blocked."
        ),
        "risk_limit.surcharge": _("The additional margin of %(member)s is raised by %(share)s."),
        "risk_limit.surcharge_ended": _("%(member)s is within its limit, so the rise has ended."),
        "order_block.all": _(
            "All orders of %(blocked)s in %(in_market)s are blocked, and its resting orders are "
            "to be cancelled."
        ),
        "order_block.increasing": _(
            "Orders of %(blocked)s in %(in_market)s that increase a position are blocked, and its "
            "resting orders are to be cancelled."
        ),
        "order_block.lifted": _("The block on orders of %(blocked)s in %(in_market)s is lifted."),
    }
)
