from django.utils.translation import gettext_lazy as _

from clearing_portal import wording
from collateral.movements.models import MovementAction

wording.register({f"entry.{action}": action.label for action in MovementAction})
wording.register(
    {
        "movement.on_instruction": _("Acted on the member's written instruction: %(paper)s"),
        "entry.collateral_move": _("Collateral moved between accounts"),
        "entry.substitution": _("Substitution of collateral"),
        "movement.substitution.deposit": _(
            "Deposited %(quantity)s %(asset)s into %(account)s in a substitution."
        ),
        "movement.substitution.withdraw": _(
            "Withdrew %(quantity)s %(asset)s from %(account)s in a substitution."
        ),
        "movement.moved": _("Moved %(quantity)s %(asset)s from %(source)s to %(account)s."),
        "movement.receive": _("Received %(quantity)s %(asset)s into %(account)s."),
        "movement.pay_out": _("Paid %(quantity)s %(asset)s out of %(account)s."),
        "movement.deposit": _("Deposited %(quantity)s %(asset)s into %(account)s."),
        "movement.withdraw": _("Withdrew %(quantity)s %(asset)s from %(account)s."),
    }
)
