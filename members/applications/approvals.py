from django.db.models import Model
from django.urls import reverse
from django.utils.translation import gettext, gettext_lazy

from clearing_portal.access.roles import OPERATORS
from clearing_portal.approvals.registry import Payload, RequestKind, register
from clearing_portal.markets import Market
from members.applications import activation, operations
from members.applications.models import Application, ApplicationStatus
from members.institutions.models import InstitutionKind, Member, MembershipType
from members.institutions.requesting import MembersRequest


def _wanted(payload: Payload) -> Payload:
    kind = str(MembershipType(payload["membership"]).label).lower()
    return {"type": kind, "market": Market(payload["market"]).label}


class NewApplicantRequest(RequestKind):
    key = "new_applicant"
    title = gettext_lazy("New applicant")
    makers = approvers = OPERATORS

    def describe(self, payload: Payload) -> str:
        return gettext(
            "Register %(name)s as %(code)s (%(kind)s), to be a %(type)s member of %(market)s."
        ) % (payload | _wanted(payload) | {"kind": InstitutionKind(payload["kind"]).label})

    def carry_out(self, payload: Payload) -> None:
        about = {name: payload[name] for name in ("code", "name", "kind", "capital_group")}
        operations.apply(
            member=operations.register_institution(**about),
            market=payload["market"],
            membership_type=payload["membership"],
        )

    def remark(self, payload: Payload) -> str:
        if payload["kind"] == InstitutionKind.CENTRAL_BANK:
            return gettext("The central bank becomes a member at once, with no conditions.")
        return ""

    def link(self, payload: Payload) -> tuple[str, str]:
        return gettext("See the applications"), reverse("applications")


class ApplicationRequest(MembersRequest):
    key = "application"
    title = gettext_lazy("Application")

    def sentence(self, payload: Payload) -> str:
        names = _wanted(payload) | {"member": payload["member_name"]}
        return gettext("Apply for %(member)s to be a %(type)s member of %(market)s.") % names

    def act(self, payload: Payload) -> tuple[Model, int]:
        application = operations.apply(
            member=Member.objects.get(pk=payload["member"]),
            market=payload["market"],
            membership_type=payload["membership"],
        )
        return application, application.member_id

    def link(self, payload: Payload) -> tuple[str, str]:
        return gettext("See the applications"), reverse("applications")


class AboutApplication(RequestKind):
    def link(self, payload: Payload) -> tuple[str, str]:
        address = reverse("applications-detail", args=[payload["application"]])
        return gettext("See the application"), address


class DecisionRequest(AboutApplication):
    key = "application_decision"
    title = gettext_lazy("Board decision on an application")
    makers = approvers = OPERATORS

    def describe(self, payload: Payload) -> str:
        if payload["decision"] == "accept":
            sentence = gettext("Accept %(application_name)s (%(board_decision)s). %(grounds)s")
        else:
            sentence = gettext("Reject %(application_name)s (%(board_decision)s). %(grounds)s")
        return sentence % payload

    def carry_out(self, payload: Payload) -> None:
        operations.decide(
            application_id=payload["application"],
            accepted=payload["decision"] == "accept",
            board_decision=payload["board_decision"],
            grounds=payload["grounds"],
        )


class DuesRequest(MembersRequest, AboutApplication):
    key = "admission_dues"
    title = gettext_lazy("Payment for admission")

    def sentence(self, payload: Payload) -> str:
        return (
            gettext(
                "Pay from the free account what is due for the admission of %(application_name)s."
            )
            % payload
        )

    def act(self, payload: Payload) -> tuple[Model, int]:
        application = activation.pay_dues(payload["application"])
        return application, application.member_id

    def remark(self, payload: Payload) -> str:
        application = Application.objects.get(pk=payload["application"])
        if application.status != ApplicationStatus.ADMITTED:
            return ""
        return gettext("%(amount)s is due.") % {"amount": activation.total_due(application)}


class WithdrawalRequest(MembersRequest, AboutApplication):
    key = "application_withdrawal"
    title = gettext_lazy("Withdrawal of an application")

    def sentence(self, payload: Payload) -> str:
        return gettext("Withdraw the application of %(application_name)s.") % payload

    def act(self, payload: Payload) -> tuple[Model, int]:
        application = operations.withdraw(payload["application"])
        return application, application.member_id


NEW_APPLICANT = register(NewApplicantRequest())
APPLICATION = register(ApplicationRequest())
DECISION = register(DecisionRequest())
DUES = register(DuesRequest())
WITHDRAWAL = register(WithdrawalRequest())
