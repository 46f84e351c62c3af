from typing import Any

from django.utils.translation import gettext_lazy as _

from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import APPROVERS, Role
from clearing_portal.approvals import operations
from clearing_portal.approvals.models import Approval, ApprovalStatus
from clearing_portal.approvals.registry import KINDS
from clearing_portal.web.forms import NoteForm
from clearing_portal.web.operations import Done, Operation, register


@register
class Approve(Operation):
    name = "approve"
    path = "approvals/<key>/approve/"
    title = _("Approve a request")
    button = _("Approve")
    roles = APPROVERS
    subject = "approvals"
    form_class = NoteForm

    def takes_api_key(self, subject: Approval) -> bool:
        return KINDS[subject.kind].by_api_key

    def perform(self, actor: Actor, data: dict[str, Any], subject: Approval) -> Done:
        approval = operations.approve(actor=actor, approval_id=subject.pk, note=data["note"])
        return Done(_("Approved and carried out."), "approvals", approval)


@register
class Reject(Operation):
    name = "reject"
    path = "approvals/<key>/reject/"
    title = _("Reject or withdraw a request")
    button = _("Reject")
    roles = APPROVERS | {Role.MEMBER_MAKER, Role.RISK}
    subject = "approvals"
    form_class = NoteForm

    def perform(self, actor: Actor, data: dict[str, Any], subject: Approval) -> Done:
        approval = operations.reject(actor=actor, approval_id=subject.pk, note=data["note"])
        if approval.status == ApprovalStatus.WITHDRAWN:
            return Done(_("The request was withdrawn."), "approvals", approval)
        return Done(_("The request was rejected."), "approvals", approval)
