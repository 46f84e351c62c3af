"""From the board's acceptance to an active membership, or its lapse (Debt 9(3); VIOP 9(3))."""

from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from clearing_portal import figures, locks
from clearing_portal.clock import queries as clock
from clearing_portal.ledger import operations as ledger
from clearing_portal.ledger.models import Posting
from clearing_portal.money import LIRA, ZERO
from clearing_portal.refusals import Refusal
from clearing_portal.rulebook.queries import rules_on
from members.accounts.operations import open_standing_accounts
from members.accounts.queries import standing_account
from members.applications.models import Application, ApplicationStatus
from members.applications.queries import dues, has_users
from members.conditions.operations import recheck
from members.institutions.announcements import announce
from members.institutions.models import Member, Membership, MembershipStatus
from members.institutions.periods import last_day
from members.institutions.queries import cite
from members.membership_collateral.payments import fees_account, require_free_lira

AMOUNTS = {
    "admission_fee": "membership.admission_fee",
    "membership_collateral": "membership.collateral",
    "fund_contribution": "fund.fixed_contribution",
}


def locked(application_id: int) -> Application:
    locks.take(locks.Lock.ACCOUNTS)
    return Application.objects.select_related("member").get(pk=application_id)


def tell(name: str, application: Application, **data: Any) -> None:
    member, market = application.member, application.market
    announce(name, application, "applications", member=member, market=market, **data)


def admit(application: Application) -> None:
    """The month begins with our notice, which goes out with the decision."""
    rules = rules_on(application.market, clock.today())
    application.status = ApplicationStatus.ADMITTED
    application.activate_by = last_day(rules.day, rules, "membership.activation_months")
    for name, key in AMOUNTS.items():
        setattr(application, name, rules.number(key) if rules.is_set(key) else None)
    application.save()
    open_standing_accounts(_set_membership(application, MembershipStatus.ADMITTED))
    tell(
        "application.accepted",
        application,
        date=application.activate_by,
        grounds=application.grounds,
        amount=sum((due.outstanding for due in dues(application)), ZERO),
    )
    activate_if_ready(application)


def admit_by_right(application: Application) -> None:
    """The central bank needs no application and no assessment (Debt 5(2))."""
    application.decided_on = clock.today()
    open_standing_accounts(_activate(application))


def pay_dues(application_id: int) -> Application:
    """Take the fee, the collateral and the contribution from the free account, all at once."""
    application, now = locked(application_id), clock.now()
    member, market = application.member, application.market
    if not _in_time(application):
        message = _("There is no permission that waits for a payment, or its month has run out.")
        raise Refusal("application.closed", message, article=cite(market, "9(3)"))
    owed = {due.key: due.outstanding for due in dues(application)}
    total = sum(owed.values(), ZERO)
    if not total:
        raise Refusal("application.paid", _("Nothing is left to pay."))
    free = require_free_lira(member, total)
    legs = ledger.transfer(free.pk, fees_account(), LIRA, owed.pop("fee"))
    for kind, amount in owed.items():
        legs += ledger.transfer(free.pk, standing_account(member, kind, market).pk, LIRA, amount)
    ledger.post(reference=f"dues:{application.pk}:{now}", kind="dues", at=now, legs=legs)
    application.fee_paid = True
    application.save()
    tell("application.paid", application, amount=total)
    activate_if_ready(application)
    return application


def activate_ready(member: Member) -> None:
    """After a change in its users or its holdings."""
    admitted = member.applications.filter(status=ApplicationStatus.ADMITTED)
    for application_id in admitted.values_list("pk", flat=True):
        activate_if_ready(locked(application_id))


def activate_if_ready(application: Application) -> None:
    if (
        _in_time(application)
        and not any(due.outstanding for due in dues(application))
        and has_users(application.member)
    ):
        recheck(_activate(application), clock.today())


def lapse_permissions(day: date) -> int:
    late = list(Application.objects.filter(status=ApplicationStatus.ADMITTED, activate_by__lt=day))
    for application in late:
        undo_admission(application)
        application.status = ApplicationStatus.LAPSED
        application.save()
        tell("application.lapsed", application, date=application.activate_by)
    return len(late)


def undo_admission(application: Application) -> None:
    """It never became a member, so all that it brought goes back to its free account."""
    member, market = application.member, application.market
    earlier = member.memberships.filter(market=market).exclude(ended_on=None).exists()
    # What is left from an earlier membership stays, to be returned under its own conditions.
    paid = Posting.objects.filter(entry__reference__startswith=f"dues:{application.pk}:")
    legs = [ledger.Leg(each.account_id, each.asset_id, -each.quantity) for each in paid]
    reference = f"dues-returned:{application.pk}"
    ledger.post(reference=reference, kind="dues_returned", at=clock.now(), legs=legs)
    application.fee_paid = False
    _set_membership(
        application, MembershipStatus.TERMINATED if earlier else MembershipStatus.LAPSED
    )


def total_due(application: Application) -> str:
    return figures.amount(sum((due.outstanding for due in dues(application)), ZERO))


def _in_time(application: Application) -> bool:
    last = application.activate_by
    return application.status == ApplicationStatus.ADMITTED and bool(last and clock.today() <= last)


def _activate(application: Application) -> Membership:
    application.status = ApplicationStatus.DONE
    application.save()
    membership = _set_membership(application, MembershipStatus.ACTIVE)
    tell(
        "application.activated",
        application,
        as_type=application.type,
        notice=application.member.users.exists(),
    )
    return membership


def _set_membership(application: Application, status: MembershipStatus) -> Membership:
    place = {"member": application.member, "market": application.market}
    membership = Membership.objects.filter(**place).first() or Membership(**place)
    membership.type, membership.status = application.type, status
    if status == MembershipStatus.ACTIVE:
        membership.since, membership.ended_on = clock.today(), None
    membership.save()
    return membership
