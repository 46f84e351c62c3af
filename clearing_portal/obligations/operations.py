from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal

from django.dispatch import Signal
from simple_history.utils import bulk_create_with_history

from clearing_portal.audit import operations as audit
from clearing_portal.obligations.models import Obligation, ObligationStatus, Payment

# Sent with `obligation` when nothing of it is outstanding any more, on time or late.
settled = Signal()
# Sent with the new `obligations`.
issued = Signal()


def issue(obligations: Sequence[Obligation]) -> list[Obligation]:
    for obligation in obligations:
        obligation.outstanding = obligation.amount
    stored = list(bulk_create_with_history(obligations, Obligation, batch_size=2000))
    issued.send(Obligation, obligations=stored)
    return stored


def pay(
    obligation: Obligation,
    *,
    amount: Decimal,
    at: datetime,
    means: str,
    settled_at: datetime | None = None,
) -> None:
    """Count a payment. Its own time decides whether it was late, not the time of any job."""
    Payment.objects.create(obligation=obligation, at=at, amount=amount, means=means)
    obligation.outstanding -= amount
    if not obligation.outstanding:
        # Two payments can be booked in another order than that of their times.
        last = obligation.settled_at = settled_at or obligation.payments.latest("at").at
        if last < obligation.due_at and obligation.status == ObligationStatus.OPEN:
            obligation.status = ObligationStatus.MET
    obligation.save()
    audit.record(
        "obligation.met" if obligation.status == ObligationStatus.MET else "obligation.paid",
        obligation,
        member_id=obligation.account.member_id,
        account=obligation.account.code,
        kind=obligation.kind,
        asset=obligation.asset_id,
        amount=amount,
        outstanding_amount=obligation.outstanding,
    )
    if obligation.settled_at:
        settled.send(Obligation, obligation=obligation)


def settle_as_of(obligation: Obligation, *, at: datetime, means: str) -> None:
    """A late step finds that it was met at `at`. What was counted later was then not needed."""
    later = list(obligation.payments.filter(at__gt=at))
    Payment.objects.bulk_create(
        Payment(obligation=obligation, at=each.at, amount=-each.amount, means="not_needed")
        for each in later
    )
    obligation.outstanding += sum(each.amount for each in later)
    pay(obligation, amount=obligation.outstanding, at=at, means=means, settled_at=at)


def lower_as_of(obligation: Obligation, *, to: Decimal, at: datetime, means: str) -> None:
    """A late step finds that only `to` was owed at `at`. Later payments count up to that much."""
    later: dict[datetime, Decimal] = defaultdict(Decimal)
    for each in obligation.payments.filter(at__gt=at).order_by("at"):
        later[each.at] += each.amount
    part = obligation.outstanding + sum(later.values()) - to
    if part <= 0:
        return
    Payment.objects.create(obligation=obligation, at=at, amount=part, means=means)
    # The later payments were worked out on prices that held this part already.
    for when, amount in later.items():
        if (twice := min(part, amount)) > 0:
            Payment.objects.create(obligation=obligation, at=when, amount=-twice, means="counted")
            part -= twice
    if part:
        obligation.outstanding -= part
        obligation.save()


def mark_defaulted(obligations: Sequence[Obligation]) -> None:
    for obligation in obligations:
        obligation.status = ObligationStatus.DEFAULTED
    defaulted = Obligation.objects.filter(pk__in=[obligation.pk for obligation in obligations])
    defaulted.update(status=ObligationStatus.DEFAULTED)
    Obligation.history.bulk_history_create(obligations, batch_size=2000, update=True)
