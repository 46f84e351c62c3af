from django.urls import reverse
from django.utils.translation import gettext, gettext_lazy

from clearing_portal.approvals.registry import Payload, register
from clearing_portal.documents.models import Document
from clearing_portal.markets import Market
from members.accounts.parties import HouseRequest, MemberRequest
from members.institutions.models import Member
from members.trading_institutions import breaches, operations
from members.trading_institutions.models import Breach


class RegisterRequest(MemberRequest):
    key = "register_institution"
    title = gettext_lazy("New trading institution")
    article = "Debt 11(1), VIOP 11(1)"

    def describe(self, payload: Payload) -> str:
        return gettext(
            "Clear for %(name)s (%(code)s, tax number %(tax_number)s) in %(market)s, "
            "and answer for all its obligations."
        ) % (payload | {"market": Market(payload["market"]).label})

    def carry_out_for(self, member: Member, payload: Payload) -> None:
        operations.register_institution(member=member, **payload)


class EndRequest(MemberRequest):
    key = "end_institution"
    title = gettext_lazy("End of a trading institution")
    article = "Debt 11(3), VIOP 11(3)"

    def describe(self, payload: Payload) -> str:
        return gettext("Stop clearing for %(code)s.") % payload

    def carry_out_for(self, member: Member, payload: Payload) -> None:
        operations.end_institution(member.trading_institutions.get(pk=payload["institution"]))


class ReportRequest(MemberRequest):
    key = "report_breach"
    title = gettext_lazy("Report of a breach")
    article = "Debt 12(3), VIOP 12(3)"

    def describe(self, payload: Payload) -> str:
        sentence = gettext("Report a breach by %(code)s: %(failure)s Measures: %(measures)s")
        return sentence % payload

    def carry_out_for(self, member: Member, payload: Payload) -> None:
        breaches.report_breach(
            member.trading_institutions.get(pk=payload["institution"]),
            failure=payload["failure"],
            measures=payload["measures"],
            evidence=Document.objects.get(pk=payload["evidence"], member=member),
        )

    def link(self, payload: Payload) -> tuple[str, str]:
        return gettext("See the evidence"), reverse("documents-detail", args=[payload["evidence"]])


def _to_the_breach(payload: Payload) -> tuple[str, str]:
    return gettext("See the breach"), reverse("breaches-detail", args=[payload["breach"]])


class AskRequest(MemberRequest):
    key = "ask_take_over"
    title = gettext_lazy("Request to take over clients")
    article = breaches.ARTICLES

    def describe(self, payload: Payload) -> str:
        return gettext("Ask to take over the clients of %(code)s: %(grounds)s") % payload

    def carry_out_for(self, member: Member, payload: Payload) -> None:
        breach = Breach.objects.get(pk=payload["breach"], institution__member=member)
        breaches.request_take_over(breach, payload["grounds"])

    def link(self, payload: Payload) -> tuple[str, str]:
        return _to_the_breach(payload)


class DecideRequest(HouseRequest):
    key = "decide_take_over"
    title = gettext_lazy("Decision on a take-over of clients")
    article = breaches.ARTICLES

    def describe(self, payload: Payload) -> str:
        if payload["decision"] == "grant":
            return gettext("Pass the clients of %(code)s to %(member)s. %(answer)s") % payload
        return gettext("Refuse to pass the clients of %(code)s to %(member)s. %(answer)s") % payload

    def carry_out(self, payload: Payload) -> None:
        decide = breaches.take_over if payload["decision"] == "grant" else breaches.refuse_take_over
        decide(Breach.objects.get(pk=payload["breach"]), payload["answer"])

    def link(self, payload: Payload) -> tuple[str, str]:
        return _to_the_breach(payload)


REGISTER = register(RegisterRequest())
END = register(EndRequest())
REPORT = register(ReportRequest())
ASK = register(AskRequest())
DECIDE = register(DecideRequest())
