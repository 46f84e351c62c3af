"""The deposits that a member has entered for its calls, and the TRY that is left to enter."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from django.db.models import Q, QuerySet

from clearing_portal.approvals.models import Approval
from clearing_portal.approvals.queries import pending
from clearing_portal.money import LIRA, ZERO, to_kurus
from clearing_portal.obligations.models import Obligation
from clearing_portal.obligations.queries import unsettled
from collateral.calls.by_value import was_for_lira
from collateral.calls.models import Call
from collateral.calls.terms import FOR_A_DEFICIT, takes_lira_only
from collateral.margin.assessment import cover_of
from collateral.movements.approvals import lines_of
from collateral.movements.models import MovementAction
from collateral.proposals.queries import added_up, can_be_booked
from collateral.valuation.basis import basis_now

DEPOSIT = Q(payload__action=MovementAction.DEPOSIT)
WITH_LIRA = Q(payload__asset=LIRA) | Q(payload__more__has_key=LIRA)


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
    requests = list(pending().filter(DEPOSIT, payload__account__in=codes).order_by("pk"))
    found = []
    for each in obligations:
        waiting = [
            request
            for request in requests
            if request.payload["account"] == each.account.code
            and (LIRA in lines_of(request.payload) or not takes_lira_only(each))
        ]
        needed = sum(
            (
                other.outstanding
                for other in owed
                if other.account_id == each.account_id
                and (other.kind in FOR_A_DEFICIT) == (each.kind in FOR_A_DEFICIT)
                and other.pk <= each.pk
            ),
            ZERO,
        )
        found.append(Answer(each, waiting, max(_left(each, needed, waiting), ZERO)))
    return found


def _left(obligation: Obligation, needed: Decimal, waiting: Sequence[Approval]) -> Decimal:
    """Other collateral counts with what it would add on the latest prices."""
    coming = added_up(waiting)
    if takes_lira_only(obligation) or coming.keys() <= {LIRA}:
        return needed - coming.get(LIRA, ZERO)
    result, basis = obligation.call.result, basis_now()
    coming = added_up(each for each in waiting if can_be_booked(result.account, each, basis.day))
    cover = cover_of(result.account_id, basis, also_price=coming)
    left = needed - (cover.with_more(coming).valuation.value - cover.valuation.value)
    if cover.short and was_for_lira(result, cover):
        left = max(left, min(cover.short.lira, needed) - coming.get(LIRA, ZERO))
    return to_kurus(left)


def deposit_requests(call: Call) -> QuerySet[Approval]:
    """The deposits that could meet the call, and were under way while it was unpaid."""
    obligation = call.obligation
    requests = Approval.objects.filter(
        DEPOSIT & WITH_LIRA if call.takes_lira_only else DEPOSIT,
        Q(decided_at=None) | Q(decided_at__gte=obligation.issued_at),
        member=obligation.account.member_id,
        payload__account=obligation.account.code,
    )
    if obligation.settled_at:
        requests = requests.filter(entered_at__lte=obligation.settled_at)
    return requests.order_by("pk")
