from typing import Any

from django.utils.translation import gettext_lazy as _

from clearing_portal.access.actors import Actor
from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import RISK_DESK
from clearing_portal.web.forms import NoteForm
from clearing_portal.web.operations import Done, Operation, register
from collateral.intraday import calls, operations


@register
class RunRisk(Operation):
    name = "run-risk"
    path = "intraday/run/"
    title = _("Make a risk run now")
    button = _("Run")
    intro = _("Every account with a position is worked out on the latest prices.")
    roles = RISK_DESK

    def perform(self, actor: Actor, data: dict[str, Any], subject: None) -> Done:
        if operations.run_now(actor=actor):
            return Done(_("The figures are up to date."), "intraday")
        return Done(_("No account has a position."), "intraday")


@register
class IssueCall(Operation):
    name = "issue-intraday-call"
    path = "intraday/<key>/call/"
    title = _("Issue an intraday call")
    button = _("Issue the call")
    intro = _("The amount is worked out afresh, and the member's time starts at once.")
    roles = RISK_DESK
    subject = "intraday"
    form_class = NoteForm

    def offered(self, subject: Any, user: PortalUser) -> bool:
        return bool(subject.proposed)

    def perform(self, actor: Actor, data: dict[str, Any], subject: Any) -> Done:
        call = calls.issue(actor=actor, account=subject.account, reason=data["note"])
        return Done(_("The call was issued."), "calls", call, 201)
