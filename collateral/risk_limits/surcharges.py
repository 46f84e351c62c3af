"""Raising the additional margin of a member that stays over its limit (VIOP 32(9))."""

from collections.abc import Collection
from datetime import datetime
from decimal import Decimal

from django.utils.translation import gettext as _

from clearing_portal import locks
from clearing_portal.audit import operations as audit
from clearing_portal.clock import queries as clock
from clearing_portal.figures import Figure, shown
from clearing_portal.markets import Market
from clearing_portal.notices.operations import notify
from clearing_portal.refusals import Refusal
from clearing_portal.rulebook.queries import rules_on
from collateral.margin.models import RunKind
from collateral.risk_limits.models import LimitCheck, Surcharge
from members.institutions.models import Member


def may_be_raised(member_id: int) -> bool:
    """It was over at a day end, and still is at the end of the days that it had to close that."""
    grace = rules_on(Market.VIOP, clock.today()).count("risk_limit.grace_business_days")
    checks = LimitCheck.objects.filter(member=member_id, run__kind=RunKind.ADDITIONAL)
    last = checks.order_by("run__date").last()
    return last is not None and last.day_ends_over > grace


def set_surcharge(member: Member, share: Decimal) -> None:
    """It applies from the next day end, until the overrun ends. Zero takes it back."""
    locks.take(locks.Lock.ACCOUNTS)
    now = clock.now()
    rules = rules_on(Market.VIOP, now.date())
    most, article = rules.number("risk_limit.most_surcharge"), "VIOP 32(9)"
    in_force = member.surcharges.filter(ended_at=None).first()
    if share > most:
        message = _("Additional margin can be raised by %(most)s at most.")
        raise Refusal(
            "surcharge.share", message % {"most": shown(Figure.SHARE, most)}, article=article
        )
    if share and not may_be_raised(member.pk):
        message = _("The member still has time to close its overrun, or has none.")
        raise Refusal("surcharge.early", message, article=article)
    if share == (in_force.share if in_force else 0):
        raise Refusal("surcharge.same", _("This would change nothing."))
    if in_force:
        _end(in_force, now)
    if share:
        Surcharge.objects.create(member=member, share=share, imposed_at=now)
    details = {"member": member.code, "share": shown(Figure.SHARE, share)}
    audit.record("risk_limit.surcharge", member, member_id=member.pk, **details)
    notify(member, "collateral/surcharge_notice.txt", details)


def end_surcharges(*, except_for: Collection[int], at: datetime) -> None:
    in_force = Surcharge.objects.filter(ended_at=None, imposed_at__lte=at)
    for surcharge in in_force.exclude(member__in=except_for):
        _end(surcharge, at)
        member = surcharge.member
        audit.record("risk_limit.surcharge_ended", member, member_id=member.pk, member=member.code)


def _end(surcharge: Surcharge, at: datetime) -> None:
    surcharge.ended_at = at
    surcharge.save()
