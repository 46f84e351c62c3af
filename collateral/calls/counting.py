"""Turns what an account is still short by into payments on its calls, the oldest call first."""

from collections.abc import Collection
from datetime import datetime
from decimal import Decimal

from django.db.models import Q, QuerySet, Sum

from clearing_portal.money import LIRA, ZERO
from clearing_portal.obligations import operations as obligations
from clearing_portal.obligations.models import Obligation, Payment
from clearing_portal.obligations.queries import unsettled, unsettled_at
from collateral.calls.terms import FOR_A_DEFICIT
from collateral.margin.models import MarginResult
from collateral.movements.models import Movement, MovementAction

# The means by which a call is met.
DEPOSIT, TRADE, PROFIT, RISK_RUN, FINAL_CHECK = (
    "deposit",
    "trade",
    "profit",
    "risk_run",
    "final_check",
)


def unpaid(
    account_id: int, kinds: Collection[str], until: datetime | None, before: int = 0
) -> Decimal:
    rows = (unsettled_at(until) if until else unsettled()).filter(
        account=account_id, kind__in=kinds
    )
    if before:
        rows = rows.filter(pk__lt=before)
    return sum(rows.values_list("unpaid" if until else "outstanding", flat=True), ZERO)


def lira_deposits() -> QuerySet[Movement]:
    return Movement.objects.filter(action=MovementAction.DEPOSIT, asset=LIRA)


def movements_since(result: MarginResult, until: datetime | None) -> QuerySet[Movement]:
    """Those of the account that the run did not see. One may bear the run's own time."""
    since = Q(entry__gt=result.run.last_entry_id) | Q(booked_at__gt=result.run.at)
    movements = Movement.objects.filter(since, account=result.account_id)
    return movements.filter(booked_at__lte=until) if until else movements


def shown_before_deposits(obligation: Obligation, at: datetime, until: datetime | None) -> Decimal:
    """What this call and the earlier ones stood at, before the deposits of this moment."""
    counted = Payment.objects.filter(
        obligation__account=obligation.account_id,
        obligation__kind__in=FOR_A_DEFICIT,
        obligation__lte=obligation.pk,
        at=at,
        means=DEPOSIT,
    )
    owed = unpaid(obligation.account_id, FOR_A_DEFICIT, until, before=obligation.pk + 1)
    return owed + total(counted, "amount")


def total(rows: QuerySet[Movement] | QuerySet[Payment], field: str) -> Decimal:
    amount: Decimal = rows.aggregate(total=Sum(field, default=ZERO))["total"]
    return amount


def count(
    obligation: Obligation, short: Decimal, *, at: datetime, means: str, until: datetime | None
) -> None:
    """`short` is what remains of the whole deficit behind the call, earlier calls included."""
    earlier = unpaid(obligation.account_id, FOR_A_DEFICIT, until, before=obligation.pk)
    if until and obligation.payments.filter(at__gt=until).exists():
        # A step that runs late. Later payments already reflect all but a call that was met by now.
        if short <= earlier:
            obligations.settle_as_of(obligation, at=at, means=means)
        elif means == FINAL_CHECK:
            obligations.lower_as_of(obligation, to=short - earlier, at=at, means=means)
        return
    # Only a trade that undoes an earlier one puts a call up again. A default only shrinks.
    may_rise = means == TRADE and at < obligation.due_at
    ceiling = obligation.amount if may_rise else obligation.outstanding
    outstanding = max(min(short - earlier, ceiling), ZERO)
    if outstanding != obligation.outstanding:
        obligations.pay(obligation, amount=obligation.outstanding - outstanding, at=at, means=means)
