"""Interest that lands on an account which owes something."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any

from clearing_portal.audit import operations as audit
from clearing_portal.clock import queries as clock
from clearing_portal.obligations.models import Obligation, ObligationKind, ObligationStatus, Payment
from clearing_portal.obligations.operations import settled
from clearing_portal.obligations.queries import unsettled_at
from collateral.calls import by_value
from members.accounts.models import Account

INTEREST, RECOUNTED = "interest", "recounted"
# Each is a gap in the TRY balance itself, which any lira fills.
GAPS = (ObligationKind.NEGATIVE_CASH, ObligationKind.MEMBERSHIP_COLLATERAL)


def count_interest(credits: Mapping[int, Decimal], at: datetime) -> None:
    """Interest is no deposit, so a VIOP margin call stays as it is (VIOP 50(4))."""
    if not credits:
        return
    gaps: dict[int, list[Any]] = defaultdict(list)
    called = set()
    for obligation in unsettled_at(at).select_related("account").order_by("pk"):
        if obligation.account_id in credits:
            if obligation.kind in GAPS:
                gaps[obligation.account_id].append(obligation)
            else:
                called.add(obligation.account_id)
    for account_id, owed in gaps.items():
        _fill(owed, credits[account_id], at)
    if called:
        _count_by_value(called, at)


def _count_by_value(account_ids: Collection[int], at: datetime) -> None:
    """In a late run, the payments made since were measured without it, so they are redone."""
    later = Payment.objects.filter(obligation__account__in=account_ids, at__gt=at)
    moments = sorted(set(later.values_list("at", "obligation__account")))
    by_value.count_prices(at, Account.objects.filter(pk__in=account_ids), means=INTEREST)
    for moment, account_id in moments:
        with clock.held_at(moment):
            by_value.count_prices(moment, Account.objects.filter(pk=account_id), means=RECOUNTED)


def _fill(owed: Sequence[Any], credit: Decimal, at: datetime) -> None:
    """The oldest first. In a late run, the payments made since are counted again after it."""
    counted: dict[tuple[int, datetime], Decimal] = defaultdict(Decimal)
    arrived: dict[datetime, Decimal] = defaultdict(Decimal, {at: credit})
    for payment in Payment.objects.filter(obligation__in=owed, at__gt=at):
        counted[payment.obligation_id, payment.at] += payment.amount
        arrived[payment.at] += payment.amount
    for obligation in owed:
        left, settled_at, changed = obligation.unpaid, None, False
        for moment in sorted(arrived):
            part = min(arrived[moment], left)
            arrived[moment] -= part
            left -= part
            if part and not left:
                settled_at = moment
            if change := part - counted[obligation.pk, moment]:
                means = INTEREST if moment == at else RECOUNTED
                Payment.objects.create(obligation=obligation, at=moment, amount=change, means=means)
                changed = True
        if changed:
            _restate(obligation, left, settled_at)


def _restate(obligation: Obligation, outstanding: Decimal, settled_at: datetime | None) -> None:
    obligation.outstanding, obligation.settled_at = outstanding, settled_at
    if settled_at and settled_at < obligation.due_at and obligation.status == ObligationStatus.OPEN:
        obligation.status = ObligationStatus.MET
    obligation.save()
    account = obligation.account
    details = {"account": account.code, "outstanding_amount": outstanding}
    audit.record("interest.counted", obligation, member_id=account.member_id, **details)
    if settled_at:
        settled.send(Obligation, obligation=obligation)
