"""Turns what an account is still short by into payments on its calls, the oldest call first."""

from collections.abc import Collection
from datetime import datetime
from decimal import Decimal

from django.db.models import QuerySet, Sum

from clearing_portal.money import LIRA, ZERO
from clearing_portal.obligations import operations as obligations
from clearing_portal.obligations.models import Obligation, Payment
from clearing_portal.obligations.queries import unsettled, unsettled_at
from collateral.calls.terms import FOR_A_DEFICIT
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


def total(rows: QuerySet[Movement] | QuerySet[Payment], field: str) -> Decimal:
    amount: Decimal = rows.aggregate(total=Sum(field, default=ZERO))["total"]
    return amount


def count(
    obligation: Obligation, short: Decimal, *, at: datetime, means: str, until: datetime | None
) -> None:
    """`short` is what remains of the whole deficit behind the call, earlier calls included."""
    account_id = obligation.account_id
    earlier = unpaid(account_id, FOR_A_DEFICIT, until, before=obligation.pk)
    if until and obligation.payments.filter(at__gt=until).exists():
        # A step that runs late. Later payments already reflect all but a call that was met by now.
        if short <= earlier:
            obligations.settle_as_of(obligation, at=at, means=means)
        elif means == FINAL_CHECK:
            obligations.lower_as_of(obligation, to=short - earlier, at=at, means=means)
        return
    ceiling = obligation.amount
    if at >= obligation.due_at:
        # A default only shrinks, whatever is traded, and each lira deposited lowers it.
        fresh = ZERO
        if means == DEPOSIT:
            counted = Payment.objects.filter(
                obligation__account=account_id,
                obligation__kind__in=FOR_A_DEFICIT,
                at=at,
                means=DEPOSIT,
            )
            deposits = lira_deposits().filter(account=account_id, booked_at=at)
            fresh = total(deposits, "quantity") - total(counted, "amount")
        ceiling = obligation.outstanding - max(fresh, ZERO)
    outstanding = max(min(short - earlier, ceiling), ZERO)
    if outstanding != obligation.outstanding:
        obligations.pay(obligation, amount=obligation.outstanding - outstanding, at=at, means=means)
