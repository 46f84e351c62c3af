"""What the requests about a membership have in common."""

from abc import abstractmethod
from typing import Any

from django import forms
from django.db.models import Model
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import OPERATORS, Role
from clearing_portal.approvals.registry import Payload, RequestKind
from clearing_portal.approvals.requesting import RequestForm
from clearing_portal.audit import operations as audit
from clearing_portal.web.forms import PortalForm


class InstructionForm(PortalForm):
    instruction = forms.CharField(
        label=_("Written instruction"),
        max_length=200,
        help_text=_("The member's letter: its number and date, and who signed it."),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.user.member_id:
            del self.fields["instruction"]


class MembersRequestForm(InstructionForm, RequestForm):
    pass


class MembersRequest(RequestKind):
    """Made by a member's users, or by operators on its written instruction.

    A request is decided within the institution that entered it, so the roles never mix.
    """

    makers = OPERATORS | {Role.MEMBER_MAKER}
    approvers = OPERATORS | {Role.MEMBER_APPROVER}
    article = "Debt 10(6)"

    @abstractmethod
    def sentence(self, payload: Payload) -> str:
        """What would be done."""

    @abstractmethod
    def act(self, payload: Payload) -> tuple[Model, int]:
        """Do it. Returns the record concerned and its member's number."""

    def describe(self, payload: Payload) -> str:
        if "instruction" not in payload:
            return self.sentence(payload)
        sentence = gettext("%(request)s On the member's written instruction: %(instruction)s")
        return sentence % {"request": self.sentence(payload), "instruction": payload["instruction"]}

    def carry_out(self, payload: Payload) -> None:
        record, member_id = self.act(payload)
        if paper := payload.get("instruction"):
            audit.record("membership.on_instruction", record, member_id=member_id, paper=paper)


class BoardForm(RequestForm):
    board_decision = forms.CharField(
        label=_("Board decision"), max_length=200, help_text=_("Its number and date.")
    )


class ExplanationForm(RequestForm):
    explanation = forms.CharField(
        label=_("Explanation"),
        max_length=2000,
        widget=forms.Textarea({"rows": 3}),
        help_text=_("Both the member and the clearing house read it."),
    )


class AboutMembership(RequestKind):
    makers = approvers = OPERATORS

    def link(self, payload: Payload) -> tuple[str, str]:
        address = reverse("memberships-detail", args=[payload["membership"]])
        return gettext("See the membership"), address
