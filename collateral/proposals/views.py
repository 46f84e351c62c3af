from typing import Any

from django import forms
from django.urls import path
from django.utils.translation import gettext_lazy as _
from rest_framework.request import Request
from rest_framework.response import Response

from clearing_portal import figures
from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.api.endpoints import Endpoint
from clearing_portal.approvals.models import Approval
from clearing_portal.approvals.registry import Payload
from clearing_portal.approvals.requesting import RequestForm, RequestOperation
from clearing_portal.money import plain
from clearing_portal.refusals import Refusal
from clearing_portal.web import routes
from clearing_portal.web.listings import LISTINGS
from clearing_portal.web.operations import register
from clearing_portal.web.pages import find, user_of
from collateral.calls.models import Call
from collateral.movements.approvals import MOVEMENT, payload_of
from collateral.movements.models import MovementAction
from collateral.proposals.explanation import proposal_data
from collateral.proposals.queries import Proposal, propose


class ProposalForm(RequestForm):
    summary = forms.CharField(required=False, widget=forms.HiddenInput)


@register
class EnterProposal(RequestOperation):
    name = "enter-proposal"
    path = "calls/<key>/proposal/enter/"
    title = _("Enter the proposed deposit")
    entered = _("Entered. Nothing moves until a second user approves.")
    subject = "calls"
    kind = MOVEMENT
    form_class = ProposalForm
    template = "collateral/enter_proposal.html"

    def payload(self, data: dict[str, Any], subject: Call) -> Payload:
        obligation = subject.obligation
        # A retry finds its own request waiting, and so another proposal than the first time.
        requests = Approval.objects.filter(member=obligation.account.member_id)
        if known := requests.filter(reference=data["id"], payload__call=subject.pk).first():
            return dict(known.payload)
        proposal = propose(obligation)
        _check(proposal, data["summary"])
        (asset, quantity), *more = proposal.deposits.items()
        first = payload_of(
            reference=data["id"],
            action=MovementAction.DEPOSIT,
            account=proposal.account.code,
            asset=asset,
            quantity=quantity,
        )
        return first | {"more": {code: plain(each) for code, each in more}, "call": subject.pk}


def _check(proposal: Proposal, seen: str) -> None:
    if not proposal.owed:
        raise Refusal("proposal.paid", _("The call has been paid."))
    if not proposal.deposits:
        raise Refusal("proposal.waiting", _("Deposits that await approval would meet the call."))
    if seen and seen != proposal.summary:
        message = _("The proposal has changed since you saw it. Look at the new one.")
        raise Refusal("proposal.changed", message)
    if proposal.missing_lira:
        message = _("The free account lacks %(amount)s for this deposit.")
        amount = figures.amount(proposal.missing_lira)
        raise Refusal("proposal.missing_try", message % {"amount": amount})


class ProposalEndpoint(Endpoint):
    roles = BOOK_READERS

    def get(self, request: Request, key: str) -> Response:
        call: Any = find(LISTINGS["calls"], user_of(request), key)
        return Response(proposal_data(propose(call.obligation)))


routes.api.append(
    path("calls/<key>/proposal/", ProposalEndpoint.as_view(), name="api-calls-proposal")
)
