from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal

from django.dispatch import Signal
from simple_history.utils import bulk_create_with_history

from clearing_portal.audit import operations as audit
from clearing_portal.obligations.models import Obligation, ObligationStatus, Payment

# Sent with `obligation` when nothing of it is outstanding any more, on time or late.
settled = Signal()


def issue(obligations: Sequence[Obligation]) -> list[Obligation]:
    for obligation in obligations:
        obligation.outstanding = obligation.amount
    return list(bulk_create_with_history(obligations, Obligation, batch_size=2000))


def pay(obligation: Obligation, *, amount: Decimal, at: datetime, means: str) -> None:
    """Count a payment. Its own time decides whether it was late, not the time of any job."""
    Payment.objects.create(obligation=obligation, at=at, amount=amount, means=means)
    obligation.outstanding -= amount
    if not obligation.outstanding:
        # Two payments can be booked in another order than that of their times.
        last = obligation.settled_at = obligation.payments.latest("at").at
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


def mark_defaulted(obligations: Sequence[Obligation]) -> None:
    for obligation in obligations:
        obligation.status = ObligationStatus.DEFAULTED
    defaulted = Obligation.objects.filter(pk__in=[obligation.pk for obligation in obligations])
    defaulted.update(status=ObligationStatus.DEFAULTED)
    Obligation.history.bulk_history_create(obligations, batch_size=2000, update=True)
