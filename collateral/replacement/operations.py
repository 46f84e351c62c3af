"""The clearing house has a member replace an asset (VIOP 44(2)). It is a person's decision."""

from datetime import date, datetime
from typing import Any

from django.utils.translation import gettext as _

from clearing_portal import locks
from clearing_portal.calendar.business_days import day_of
from clearing_portal.calendar.queries import current_calendar
from clearing_portal.clock import queries as clock
from clearing_portal.ledger.models import LedgerAccount
from clearing_portal.ledger.queries import holdings
from clearing_portal.markets import Market
from clearing_portal.refusals import Refusal
from clearing_portal.rulebook.queries import rules_on
from collateral.replacement.models import ReplacementNotice
from collateral.replacement.queries import own_accounts, own_securities, standing_notices
from members.institutions.announcements import announce
from members.institutions.operations import locked, require_bound

PERIOD = "replacement.business_days"


def issue(*, membership_id: int, asset: str, explanation: str) -> ReplacementNotice:
    membership, now = locked(membership_id), clock.now()
    member, rules = membership.member, rules_on(Market.VIOP, day_of(now))
    names, article = {"member": member, "asset": asset}, rules.article(PERIOD)
    if membership.market != Market.VIOP:
        raise Refusal("replacement.market", _("Only VIOP has such a notice."), article=article)
    require_bound(membership)
    if standing_notices().filter(member=member, asset=asset).exists():
        message = _("A notice to %(member)s about %(asset)s stands already.")
        raise Refusal("replacement.stands", message % names)
    if not own_securities().filter(account__member=member, asset=asset).exists():
        message = _("%(asset)s is not a security in the portfolio or fund accounts of %(member)s.")
        raise Refusal("replacement.not_held", message % names, article=article)
    notice = ReplacementNotice.objects.create(
        member=member,
        asset_id=asset,
        explanation=explanation,
        issued_at=now,
        business_days=rules.count(PERIOD),
        last_day=rules.calendar.business_days_after(rules.day, rules.count(PERIOD)),
    )
    _announce("replacement.issued", notice, date=notice.last_day, explanation=explanation)
    return notice


def withdraw(*, notice_id: int, explanation: str) -> None:
    """The asset counts again from now. Past runs, and their calls, stay as they were."""
    locks.take(locks.Lock.ACCOUNTS)
    notice = ReplacementNotice.objects.get(pk=notice_id)
    if notice.withdrawn_at:
        raise Refusal("replacement.withdrawn", _("This notice has been withdrawn already."))
    notice.withdrawn_at = clock.now()
    notice.save()
    _announce("replacement.withdrawn", notice, explanation=explanation)


def follow_closure(closed: date) -> None:
    """A day that is closed after a notice was given is not one of its business days."""
    locks.take(locks.Lock.ACCOUNTS)
    calendar = current_calendar()
    for notice in standing_notices().filter(last_day__gte=closed).order_by("pk"):
        last_day = calendar.business_days_after(day_of(notice.issued_at), notice.business_days)
        if last_day != notice.last_day:
            notice.last_day = last_day
            notice.save()
            _announce("replacement.moved", notice, date=last_day)


def announce_exclusions(day: date, at: datetime) -> dict[str, Any]:
    """Tell the members whose time ran out with the asset still there."""
    due = ReplacementNotice.objects.filter(last_day__lte=day, ran_out=False)
    excluded = 0
    for notice in due.exclude(withdrawn_at__lt=at).order_by("pk"):
        notice.ran_out = True
        notice.save()
        accounts = LedgerAccount.objects.filter(account__in=own_accounts(), member=notice.member_id)
        if left := holdings(accounts, asset=notice.asset_id, at=at):
            quantity = sum(held[notice.asset_id] for held in left.values())
            _announce("replacement.excluded", notice, quantity=quantity)
            excluded += 1
    return {"excluded": excluded}


def _announce(name: str, notice: ReplacementNotice, **details: Any) -> None:
    announce(
        name,
        notice,
        "replacements",
        member=notice.member,
        market=Market.VIOP,
        asset=notice.asset_id,
        **details,
    )
