from datetime import datetime, timedelta

from clearing_portal.audit import operations as audit
from clearing_portal.obligations.models import ObligationStatus
from clearing_portal.rulebook.rules import Rules
from collateral.calls.models import Call
from collateral.calls.operations import notify_by_member


def remind(at: datetime, rules: Rules) -> int:
    """With each risk run. It looks at least as far ahead as the next, so no call is passed over."""
    minutes = max(rules.count("calls.reminder_minutes"), rules.count("intraday.run_minutes"))
    near = Call.objects.filter(
        obligation__status=ObligationStatus.OPEN,
        obligation__outstanding__gt=0,
        obligation__issued_at__lt=at,
        obligation__due_at__gt=at,
        obligation__due_at__lte=at + timedelta(minutes=minutes),
    )
    calls = list(near.select_related("obligation", "result__account__member").order_by("pk"))
    notify_by_member(calls, "collateral/reminder_notice.txt")
    audit.record_all(
        audit.event(
            "call.reminded",
            call,
            member_id=call.result.account.member_id,
            account=call.result.account.code,
            amount=call.obligation.outstanding,
        )
        for call in calls
    )
    return len(calls)
