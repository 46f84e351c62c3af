"""Issuing the day end's calls (VIOP 39(5), 50)."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from django.db.models import Q

from clearing_portal.audit import operations as audit
from clearing_portal.calendar.queries import next_business_day
from clearing_portal.markets import Market
from clearing_portal.money import LIRA, ZERO
from clearing_portal.notices.operations import notify
from clearing_portal.obligations import operations as obligations
from clearing_portal.obligations.models import Obligation, ObligationKind
from clearing_portal.obligations.queries import unsettled_at
from clearing_portal.rulebook.queries import rules_on
from collateral.calls import meeting
from collateral.calls.models import Call
from collateral.margin.models import MarginResult
from members.institutions.models import Member

DEADLINES = {
    ObligationKind.NEGATIVE_CASH: "hours.negative_cash_due",
    ObligationKind.MARGIN: "hours.margin_due",
}


def issue_calls(day: date, at: datetime) -> dict[str, Any]:
    """Call each deficit, and any negative cash as the part of it that is due earlier."""
    meeting.count_profits_against_negative_cash(at)
    carried: dict[tuple[int, str], Decimal] = defaultdict(Decimal)
    for account, kind, unpaid in unsettled_at(at).values_list("account", "kind", "unpaid"):
        carried[account, kind] += unpaid
    tomorrow = rules_on(Market.VIOP, next_business_day(day))
    short = MarginResult.objects.filter(
        Q(deficit__gt=0) | Q(cash__lt=0), run__kind=Market.VIOP, run__at=at
    )
    calls = []
    for result in short.select_related("account__member").order_by("account__code"):
        for kind, deadline in DEADLINES.items():
            owed = result.deficit or ZERO if kind == ObligationKind.MARGIN else -result.cash
            earlier = carried[result.account_id, kind]
            if owed > earlier:
                obligation = Obligation(
                    account_id=result.account_id,
                    market=Market.VIOP,
                    kind=kind,
                    asset_id=LIRA,
                    amount=owed - earlier,
                    business_date=day,
                    issued_at=at,
                    due_at=tomorrow.hour(deadline),
                    due_rule=deadline,
                )
                calls.append(Call(obligation=obligation, result=result, already_called=earlier))
    obligations.issue([call.obligation for call in calls])
    Call.objects.bulk_create(calls, batch_size=2000)
    _announce(calls, day)
    meeting.catch_up(calls, day_end=at, next_day_end=tomorrow.hour("hours.day_end"))
    margin = [c.obligation.amount for c in calls if c.obligation.kind == ObligationKind.MARGIN]
    return {"calls": len(calls), "amount": sum(margin, ZERO)}


def _announce(calls: Sequence[Call], day: date) -> None:
    audit.record_all(
        audit.event(
            f"call.{call.obligation.kind}",
            call,
            member_id=call.result.account.member_id,
            account=call.result.account.code,
            amount=call.obligation.amount,
            due=f"{call.obligation.due_at:%Y-%m-%d %H:%M}",
        )
        for call in calls
    )
    by_member: dict[Member, list[Call]] = defaultdict(list)
    for call in calls:
        by_member[call.result.account.member].append(call)
    for member, its_calls in by_member.items():
        notify(member, "collateral/call_notice.txt", {"calls": its_calls, "day": day})
