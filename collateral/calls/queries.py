from decimal import Decimal

from django.db.models import Q, QuerySet, Sum

from clearing_portal.approvals.models import Approval
from clearing_portal.money import ZERO
from clearing_portal.obligations.models import Obligation
from clearing_portal.obligations.queries import unsettled
from collateral.calls.models import Call
from collateral.movements.models import MovementAction


def owed_by_account(obligation: Obligation) -> Decimal:
    """The deposit that would settle this obligation. Earlier ones of its kind are paid first."""
    rows = unsettled().filter(
        account=obligation.account_id, kind=obligation.kind, pk__lte=obligation.pk
    )
    total: Decimal = rows.aggregate(total=Sum("outstanding", default=ZERO))["total"]
    return total


def deposit_requests(call: Call) -> QuerySet[Approval]:
    """The deposits into the account that were under way while the call was unpaid."""
    obligation = call.obligation
    requests = Approval.objects.filter(
        Q(decided_at=None) | Q(decided_at__gte=obligation.issued_at),
        member=obligation.account.member_id,
        payload__account=obligation.account.code,
        payload__action=MovementAction.DEPOSIT,
    )
    if obligation.settled_at:
        requests = requests.filter(entered_at__lte=obligation.settled_at)
    return requests.order_by("pk")
