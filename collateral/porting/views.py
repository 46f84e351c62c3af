from typing import Any

from django.utils.translation import gettext_lazy as _

from clearing_portal.access.actors import Actor
from clearing_portal.access.models import PortalUser
from clearing_portal.approvals.registry import Payload
from clearing_portal.approvals.requesting import RequestOperation
from clearing_portal.documents.operations import store
from clearing_portal.web.operations import Done, Operation, register
from collateral.porting import approvals, forms, operations
from collateral.porting.models import UNDER_WAY, Porting, PortingStatus
from members.accounts.models import CLIENT_TYPES, Account
from members.accounts.queries import membership_of
from members.institutions.models import MembershipStatus
from members.trading_institutions.models import TradingInstitution

Portable = Account | TradingInstitution


class BeginPorting(RequestOperation):
    def offered(self, subject: Portable, user: PortalUser) -> bool:
        if isinstance(subject, Account):
            if subject.closed_at or subject.type not in CLIENT_TYPES or not subject.holds_positions:
                return False
        elif subject.ended_at:
            return False
        curtailed = membership_of(subject.member, subject.market).status != MembershipStatus.ACTIVE
        return curtailed == (user.member_id is None)

    def payload(self, data: dict[str, Any], subject: Portable) -> Payload:
        if "consent" in data:
            data = data | {
                "consent": store(member_id=subject.member_id, **data["consent"]._asdict())
            }
        return super().payload(data, subject) | {"code": subject.code, "member": subject.member_id}


@register
class PortAccount(BeginPorting):
    name = "port-account"
    path = "accounts/<key>/port/"
    title = _("Port to another member")
    intro = _(
        "All its positions and collateral move once the transferee and the clearing house agree. "
        "The transferee sees them, and who the investor is."
    )
    subject = "accounts"
    kind = approvals.OFFER
    form_class = forms.OfferForm


@register
class PortInstitution(PortAccount):
    name = "port-institution"
    path = "trading-institutions/<key>/port/"
    intro = _(
        "All its accounts move once the other general member and the clearing house agree. "
        "The transferee sees their positions, collateral and investors."
    )
    subject = "trading-institutions"
    subject_key = "institution"


@register
class LeadAccountPorting(BeginPorting):
    name = "lead-account-porting"
    path = "accounts/<key>/lead-porting/"
    title = _("Port away from this member")
    intro = _(
        "For a restricted, suspended or terminated member. The transferee must accept, and cannot "
        "withdraw the collateral until the records are reconciled."
    )
    subject = "accounts"
    kind = approvals.LEAD
    form_class = forms.LeadForm


@register
class LeadInstitutionPorting(LeadAccountPorting):
    name = "lead-institution-porting"
    path = "trading-institutions/<key>/lead-porting/"
    subject = "trading-institutions"
    subject_key = "institution"


class OnAPorting(RequestOperation):
    subject = "portings"
    subject_key = "porting"
    due_at_status: PortingStatus

    def offered(self, subject: Porting, user: PortalUser) -> bool:
        its_turn = user.member_id in (None, subject.transferee_id)
        return its_turn and subject.status == self.due_at_status

    def payload(self, data: dict[str, Any], subject: Porting) -> Payload:
        return super().payload(data, subject) | {"name": str(subject)}


@register
class AcceptPorting(OnAPorting):
    name = "accept-porting"
    path = "portings/<key>/accept/"
    title = _("Accept the porting")
    intro = _("You take the positions with their whole day's result, and owe their margin.")
    kind = approvals.ACCEPT
    form_class = forms.AcceptForm
    due_at_status = PortingStatus.OFFERED


@register
class CarryOutPorting(OnAPorting):
    name = "carry-out-porting"
    path = "portings/<key>/carry-out/"
    title = _("Carry out the porting")
    intro = _("Everything moves at once when a second operator approves.")
    kind = approvals.CARRY_OUT
    due_at_status = PortingStatus.ACCEPTED


@register
class ReconcilePorting(OnAPorting):
    name = "reconcile-porting"
    path = "portings/<key>/reconcile/"
    title = _("Record the reconciliation")
    intro = _("The transferor's records agree with ours. The collateral can then be withdrawn.")
    kind = approvals.RECONCILE
    form_class = forms.ReconcileForm
    due_at_status = PortingStatus.UNRECONCILED


@register
class StopPorting(Operation):
    name = "stop-porting"
    path = "portings/<key>/stop/"
    title = button = _("Stop the porting")
    intro = _("The transferor withdraws it, the transferee declines it, or an operator refuses it.")
    roles = operations.MAY_STOP
    subject = "portings"
    form_class = forms.StopForm

    def offered(self, subject: Porting, user: PortalUser) -> bool:
        overruled = subject.is_house_led and user.member_id == subject.transferor_id
        return subject.status in UNDER_WAY and not overruled

    def perform(self, actor: Actor, data: dict[str, Any], subject: Porting) -> Done:
        porting = operations.stop(actor=actor, porting_id=subject.pk, note=data["note"])
        return Done(_("The porting was stopped. Nothing has moved."), "portings", porting)
