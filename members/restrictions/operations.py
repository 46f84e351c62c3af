"""Restriction and suspension (Debt 13; VIOP 13). Both are a person's decision."""

from datetime import date
from typing import Any

from dateutil.relativedelta import relativedelta
from django.utils.translation import gettext as _

from clearing_portal.alerts.operations import raise_alerts
from clearing_portal.calendar.business_days import day_of
from clearing_portal.clock import queries as clock
from clearing_portal.figures import Figure, shown
from clearing_portal.refusals import Refusal
from clearing_portal.rulebook.queries import rules_on
from members.institutions.announcements import AUTHORITIES, announce
from members.institutions.models import Membership, MembershipStatus
from members.institutions.operations import locked, require_bound
from members.institutions.queries import cite
from members.restrictions.models import Restriction

LONGEST = "membership.remedy_months"


def restrict(
    *, membership_id: int, measure: str, ground: str, explanation: str, remedy_by: date | None
) -> None:
    """A new measure replaces one in force. The six months still count from the first."""
    membership, now = locked(membership_id), clock.now()
    require_bound(membership)
    rules = rules_on(membership.market, now.date())
    longest = _restricted_since(membership) + relativedelta(months=rules.count(LONGEST))
    over = longest < now.date()
    if remedy_by and over:
        message = _("The longest period ran out on %(last)s, so leave the last day empty.")
        names = {"last": shown(Figure.DATE, longest)}
        raise Refusal("restriction.period", message % names, article=rules.article(LONGEST))
    if remedy_by and not now.date() <= remedy_by <= longest:
        raise Refusal(
            "restriction.period",
            _("The time to put things right ends between today and %(last)s.")
            % {"last": shown(Figure.DATE, longest)},
            article=rules.article(LONGEST),
        )
    end_restriction(membership)
    restriction = Restriction.objects.create(
        membership=membership,
        measure=measure,
        ground=ground,
        explanation=explanation,
        imposed_at=now,
        remedy_by=remedy_by or longest,
    )
    membership.status = measure
    membership.save()
    _announce(
        f"restriction.{measure}",
        restriction,
        restriction_ground=ground,
        explanation=explanation,
        date=restriction.remedy_by,
    )


def lift(*, membership_id: int, explanation: str) -> None:
    membership = locked(membership_id)
    restriction = end_restriction(membership)
    if restriction is None:
        raise Refusal("restriction.none", _("No restriction is in force."))
    membership.status = MembershipStatus.ACTIVE
    membership.save()
    _announce("restriction.lifted", restriction, explanation=explanation)


def end_restriction(membership: Membership) -> Restriction | None:
    if restriction := membership.restrictions.filter(ended_at=None).first():
        restriction.ended_at = clock.now()
        restriction.save()
    return restriction


def flag_unremedied(day: date) -> None:
    for restriction in Restriction.objects.filter(ended_at=None, remedy_by__lt=day, flagged=False):
        membership = restriction.membership
        details = {"member": membership.member.code, "in_market": membership.market}
        raise_alerts("restriction.time_over", day, {str(membership): details})
        restriction.flagged = True
        restriction.save()


def _restricted_since(membership: Membership) -> date:
    since, unbroken_until = clock.now(), None
    for earlier in membership.restrictions.order_by("-pk"):
        if earlier.ended_at != unbroken_until:
            break
        since = unbroken_until = earlier.imposed_at
    return day_of(since)


def _announce(name: str, restriction: Restriction, **data: Any) -> None:
    membership = restriction.membership
    announce(
        name,
        restriction,
        "restrictions",
        member=membership.member,
        market=membership.market,
        outside=AUTHORITIES,
        article=cite(membership.market, "13(3)", "13(4)"),
        **data,
    )
