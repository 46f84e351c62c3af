from datetime import date

from django.utils.translation import gettext, gettext_lazy

from clearing_portal.access.roles import RISK_DESK
from clearing_portal.approvals.registry import Payload, register
from members.institutions.requesting import AboutMembership
from members.restrictions import operations
from members.restrictions.models import Measure, RestrictionGround


class RestrictionRequest(AboutMembership):
    key = "restriction"
    title = gettext_lazy("Restriction or suspension")
    makers = RISK_DESK

    def describe(self, payload: Payload) -> str:
        if payload["measure"] == Measure.SUSPENDED:
            sentence = gettext(
                "Suspend %(membership)s, with until %(until)s to put things right. "
                "%(ground)s: %(why)s"
            )
        else:
            sentence = gettext(
                "Restrict %(membership)s, with until %(until)s to put things right. "
                "%(ground)s: %(why)s"
            )
        return sentence % {
            "membership": payload["membership_name"],
            "until": payload["remedy_by"] or gettext("the end of the longest period"),
            "ground": RestrictionGround(payload["ground"]).label,
            "why": payload["explanation"],
        }

    def carry_out(self, payload: Payload) -> None:
        operations.restrict(
            membership_id=payload["membership"],
            measure=payload["measure"],
            ground=payload["ground"],
            explanation=payload["explanation"],
            remedy_by=date.fromisoformat(payload["remedy_by"]) if payload["remedy_by"] else None,
        )


class LiftingRequest(AboutMembership):
    key = "lift_restriction"
    title = gettext_lazy("End of a restriction")
    makers = RISK_DESK

    def describe(self, payload: Payload) -> str:
        return gettext("Lift the restriction on %(membership_name)s. %(explanation)s") % payload

    def carry_out(self, payload: Payload) -> None:
        operations.lift(membership_id=payload["membership"], explanation=payload["explanation"])


RESTRICTION = register(RestrictionRequest())
LIFTING = register(LiftingRequest())
