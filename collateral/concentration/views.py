from typing import Any

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import RISK_DESK
from clearing_portal.web.operations import Done, Operation, register
from collateral.concentration.operations import check_now


@register
class CheckConcentration(Operation):
    name = "check-concentration"
    path = "concentration/check/"
    title = _("Check now")
    button = _("Check and warn")
    intro = _(
        "Checks issuer concentration in both markets' margin and in the VIOP fund, on the latest "
        "prices. Members whose deposits take an issuer over the limit are warned at once."
    )
    roles = RISK_DESK

    def perform(self, actor: Actor, data: dict[str, Any], subject: Any) -> Done:
        checks = check_now(actor=actor)
        over = sum(check.over_limit for check in checks)
        worst = max(checks, key=lambda check: (check.over_limit, check.largest_share or 0))
        message = gettext("Checked. Issuers or groups over the limit: %s.") % over
        return Done(message, "concentration", worst)
