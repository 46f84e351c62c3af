from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from django.db.models import Q, QuerySet, Sum
from django.db.models.functions import Greatest

from clearing_portal.approvals.models import Approval
from clearing_portal.approvals.queries import pending
from clearing_portal.money import LIRA, ZERO
from clearing_portal.obligations.models import Obligation
from clearing_portal.obligations.queries import unsettled
from collateral.calls.models import Call
from collateral.calls.terms import FOR_A_DEFICIT
from collateral.movements.models import MovementAction

LIRA_DEPOSIT = Q(payload__action=MovementAction.DEPOSIT, payload__asset=LIRA)


@dataclass(frozen=True)
class Answer:
    """How far the deposits that await approval would go, and what is left to enter."""

    obligation: Obligation
    waiting: Sequence[Approval]
    to_pay: Decimal


def answers(obligations: Sequence[Obligation]) -> list[Answer]:
    """Earlier calls are paid first, so they are part of `to_pay`."""
    owed = list(unsettled().filter(account__in={each.account_id for each in obligations}))
    codes = [each.account.code for each in obligations]
    requests = list(pending().filter(LIRA_DEPOSIT, payload__account__in=codes).order_by("pk"))
    found = []
    for each in obligations:
        waiting = [r for r in requests if r.payload["account"] == each.account.code]
        needed = sum(
            other.outstanding
            for other in owed
            if other.account_id == each.account_id
            and (other.kind in FOR_A_DEFICIT) == (each.kind in FOR_A_DEFICIT)
            and other.pk <= each.pk
        )
        entered = sum((Decimal(request.payload["quantity"]) for request in waiting), ZERO)
        found.append(Answer(each, waiting, max(needed - entered, ZERO)))
    return found


def owed_by_account(obligations: QuerySet[Obligation]) -> dict[str, Decimal]:
    """Negative cash is part of the margin call, so an account owes the larger of the two."""
    by_account = obligations.values_list("account__code").annotate(
        owed=Greatest(
            Sum("outstanding", filter=Q(kind__in=FOR_A_DEFICIT), default=ZERO),
            Sum("outstanding", filter=~Q(kind__in=FOR_A_DEFICIT), default=ZERO),
        )
    )
    return dict(by_account.order_by("account__code"))


def deposit_requests(call: Call) -> QuerySet[Approval]:
    """The deposits of TRY into the account that were under way while the call was unpaid."""
    obligation = call.obligation
    requests = Approval.objects.filter(
        LIRA_DEPOSIT,
        Q(decided_at=None) | Q(decided_at__gte=obligation.issued_at),
        member=obligation.account.member_id,
        payload__account=obligation.account.code,
    )
    if obligation.settled_at:
        requests = requests.filter(entered_at__lte=obligation.settled_at)
    return requests.order_by("pk")
