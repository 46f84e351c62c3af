from django.db.models import Model
from django.urls import reverse
from django.utils.translation import gettext, gettext_lazy

from clearing_portal.access.roles import OPERATORS
from clearing_portal.approvals.registry import Payload, RequestKind, register
from members.institutions.open_items import BEFORE_LEAVING, open_items
from members.institutions.requesting import AboutMembership, MembersRequest
from members.termination import operations
from members.termination.models import Termination, TerminationGround


class LeavingRequest(MembersRequest, AboutMembership):
    key = "leaving"
    title = gettext_lazy("Request to leave")

    def sentence(self, payload: Payload) -> str:
        return gettext("Ask to end %(membership_name)s. %(explanation)s") % payload

    def act(self, payload: Payload) -> tuple[Model, int]:
        termination = operations.ask_to_leave(
            membership_id=payload["membership"], explanation=payload["explanation"]
        )
        return termination, termination.membership.member_id


class ProposalRequest(AboutMembership):
    key = "termination_proposal"
    title = gettext_lazy("Proposal to end a membership")

    def describe(self, payload: Payload) -> str:
        return gettext("Propose to end %(membership_name)s. %(ground)s: %(explanation)s") % (
            payload | {"ground": TerminationGround(payload["ground"]).label}
        )

    def carry_out(self, payload: Payload) -> None:
        operations.propose(
            membership_id=payload["membership"],
            ground=payload["ground"],
            explanation=payload["explanation"],
        )


class AboutTermination(RequestKind):
    def link(self, payload: Payload) -> tuple[str, str]:
        address = reverse("terminations-detail", args=[payload["termination"]])
        return gettext("See the termination"), address


class ClosedRequest(MembersRequest, AboutTermination):
    key = "obligations_closed"
    title = gettext_lazy("Obligations closed")

    def sentence(self, payload: Payload) -> str:
        return gettext("Declare that nothing is open. %(termination_name)s.") % payload

    def act(self, payload: Payload) -> tuple[Model, int]:
        termination = operations.declare_closed(payload["termination"])
        return termination, termination.membership.member_id


class StayingRequest(MembersRequest, AboutTermination):
    key = "staying"
    title = gettext_lazy("Withdrawal of a request to leave")

    def sentence(self, payload: Payload) -> str:
        return gettext("Withdraw this: %(termination_name)s.") % payload

    def act(self, payload: Payload) -> tuple[Model, int]:
        termination = operations.withdraw(payload["termination"])
        return termination, termination.membership.member_id


class DecisionRequest(AboutTermination):
    key = "termination_decision"
    title = gettext_lazy("Board decision on a termination")
    makers = approvers = OPERATORS

    def describe(self, payload: Payload) -> str:
        if payload["decision"] == "terminate":
            sentence = gettext(
                "End the membership (%(board_decision)s). %(termination_name)s. "
                "The exchange's opinion: %(exchange_opinion)s"
            )
        else:
            sentence = gettext("Keep the membership (%(board_decision)s). %(termination_name)s.")
        return sentence % payload

    def carry_out(self, payload: Payload) -> None:
        operations.decide(
            termination_id=payload["termination"],
            terminate=payload["decision"] == "terminate",
            board_decision=payload["board_decision"],
            exchange_opinion=payload["exchange_opinion"],
        )

    def remark(self, payload: Payload) -> str:
        return " ".join(
            open_items(
                BEFORE_LEAVING, Termination.objects.get(pk=payload["termination"]).membership
            )
        )


LEAVING = register(LeavingRequest())
PROPOSAL = register(ProposalRequest())
CLOSED = register(ClosedRequest())
STAYING = register(StayingRequest())
DECISION = register(DecisionRequest())
