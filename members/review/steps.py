"""Each morning, every period of the membership articles that has run out takes its effect."""

from datetime import date, datetime
from typing import Any

from django.utils.translation import gettext_lazy as _

from clearing_portal.markets import Market
from clearing_portal.rulebook.queries import at_hour
from clearing_portal.timetable.registry import Step, register
from members.applications.activation import lapse_permissions
from members.applications.operations import flag_late_decisions
from members.conditions.operations import review_conditions
from members.membership_collateral.operations import review_membership_collateral
from members.restrictions.operations import flag_unremedied
from members.termination.operations import expire_requests


def review(day: date, at: datetime) -> dict[str, Any]:
    flag_late_decisions(day)
    flag_unremedied(day)
    return {
        "lapsed": lapse_permissions(day) + expire_requests(day),
        "cases": review_conditions(day),
        "amount": review_membership_collateral(day, at),
    }


register(
    Step(
        key="members.review",
        title=_("Membership review"),
        due=at_hour(Market.VIOP, "hours.membership_review"),
        run=review,
        outcome=_("Lapsed: %(lapsed)s. Open cases: %(cases)s. Collected: %(amount)s TRY."),
        cut_off=False,
    )
)
