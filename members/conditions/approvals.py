from datetime import date
from decimal import Decimal

from django.urls import reverse
from django.utils.translation import gettext, gettext_lazy

from clearing_portal.access.roles import OPERATORS, RISK_DESK
from clearing_portal.approvals.registry import Payload, RequestKind, register
from clearing_portal.figures import Figure, shown
from clearing_portal.markets import Market
from clearing_portal.refusals import Refusal
from members.conditions import operations
from members.conditions.terms import Condition, CustodyLicence
from members.institutions.models import Member


class FactsRequest(RequestKind):
    key = "membership_facts"
    title = gettext_lazy("Figures and findings")
    makers = RISK_DESK
    approvers = OPERATORS

    def describe(self, payload: Payload) -> str:
        licence = payload["custody_licence"]
        values = {
            Condition.EQUITY: payload["equity"] and shown(Figure.LIRA, payload["equity"]),
            Condition.RATING: payload["rating"],
            Condition.CUSTODY: licence and CustodyLicence(licence).label,
        } | {Condition(name): shown(Figure.FLAG, met) for name, met in payload["findings"].items()}
        return gettext("Record for %(member)s in %(market)s, as of %(date)s. %(facts)s.") % {
            "member": payload["member"],
            "market": Market(payload["market"]).label,
            "date": payload["date"],
            "facts": "; ".join(f"{name.label}: {value}" for name, value in values.items() if value),
        }

    def carry_out(self, payload: Payload) -> None:
        member = Member.objects.get(code=payload["member"])
        changed = operations.record_figures(
            member,
            day=date.fromisoformat(payload["date"]),
            equity=Decimal(payload["equity"]) if payload["equity"] else None,
            rating=payload["rating"],
            custody_licence=payload["custody_licence"],
        )
        changed |= operations.record_findings(member, payload["market"], payload["findings"])
        if not changed:
            raise Refusal("conditions.nothing", gettext("This would change nothing."))
        operations.recheck_member(member)

    def link(self, payload: Payload) -> tuple[str, str]:
        return gettext("See the member"), reverse("members-detail", args=[payload["member"]])


class CaseRequest(RequestKind):
    makers = approvers = OPERATORS

    def link(self, payload: Payload) -> tuple[str, str]:
        return gettext("See the case"), reverse("lost-conditions-detail", args=[payload["case"]])


class TimeRequest(CaseRequest):
    key = "time_to_restore"
    title = gettext_lazy("Time to meet the conditions")

    def describe(self, payload: Payload) -> str:
        return gettext("%(case_name)s. Allow until %(restore_by)s (%(board_decision)s).") % payload

    def carry_out(self, payload: Payload) -> None:
        operations.allow_time(
            case_id=payload["case"],
            restore_by=date.fromisoformat(payload["restore_by"]),
            board_decision=payload["board_decision"],
        )


class MakeDirectRequest(CaseRequest):
    key = "make_direct"
    title = gettext_lazy("From general to direct member")

    def describe(self, payload: Payload) -> str:
        return gettext("%(case_name)s. Make it a direct member (%(board_decision)s).") % payload

    def carry_out(self, payload: Payload) -> None:
        operations.make_direct(case_id=payload["case"], board_decision=payload["board_decision"])


FACTS = register(FactsRequest())
TIME = register(TimeRequest())
MAKE_DIRECT = register(MakeDirectRequest())
