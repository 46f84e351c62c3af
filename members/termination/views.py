from django import forms
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.approvals.requesting import RequestOperation
from clearing_portal.web.operations import register
from members.institutions.models import Membership
from members.institutions.requesting import BoardForm, ExplanationForm, MembersRequestForm
from members.termination import approvals
from members.termination.models import UNDER_WAY, Termination, TerminationGround, TerminationStatus


class LeavingForm(ExplanationForm, MembersRequestForm):
    field_order = ["explanation"]


class ProposalForm(ExplanationForm):
    ground = forms.ChoiceField(
        label=_("Ground"),
        choices=[c for c in TerminationGround.choices if c[0] != TerminationGround.OWN_REQUEST],
    )
    field_order = ["ground"]


class DecisionForm(BoardForm):
    decision = forms.ChoiceField(
        label=_("Decision"),
        choices=[("terminate", _("End the membership")), ("decline", _("Leave it as it is"))],
    )
    exchange_opinion = forms.CharField(
        label=_("The exchange's opinion"),
        required=False,
        max_length=500,
        help_text=_(
            "Its number, date and gist. It is needed to end a membership. The member reads it."
        ),
    )
    field_order = ["decision"]


class OnMembership(RequestOperation):
    subject, subject_key = "memberships", "membership"

    def offered(self, subject: Membership, user: PortalUser) -> bool:
        return subject.is_bound


@register
class AskToLeave(OnMembership):
    name = "ask-to-leave"
    path = "memberships/<key>/leave/"
    title = _("Ask to leave")
    intro = _("If positions or obligations are open, a period is given to close them.")
    kind = approvals.LEAVING
    form_class = LeavingForm


@register
class Propose(OnMembership):
    name = "propose-termination"
    path = "memberships/<key>/propose-termination/"
    title = _("Propose termination")
    kind = approvals.PROPOSAL
    form_class = ProposalForm


class OnTermination(RequestOperation):
    subject, subject_key = "terminations", "termination"


@register
class DeclareClosed(OnTermination):
    name = "declare-closed"
    path = "terminations/<key>/declare-closed/"
    title = _("Declare all obligations closed")
    kind = approvals.CLOSED
    form_class = MembersRequestForm

    def offered(self, subject: Termination, user: PortalUser) -> bool:
        return subject.status == TerminationStatus.CLOSING


@register
class Stay(OnTermination):
    name = "withdraw-leaving"
    path = "terminations/<key>/withdraw/"
    title = _("Withdraw the request")
    kind = approvals.STAYING
    form_class = MembersRequestForm

    def offered(self, subject: Termination, user: PortalUser) -> bool:
        return subject.status in UNDER_WAY and subject.ground == TerminationGround.OWN_REQUEST


@register
class Decide(OnTermination):
    name = "decide-termination"
    path = "terminations/<key>/decide/"
    title = _("Record the board's decision")
    kind = approvals.DECISION
    form_class = DecisionForm

    def offered(self, subject: Termination, user: PortalUser) -> bool:
        return subject.status == TerminationStatus.BEFORE_BOARD
