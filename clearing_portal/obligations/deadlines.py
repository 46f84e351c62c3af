"""Open deadlines follow the calendar and the rulebook's hours."""

from collections import defaultdict
from datetime import datetime, timedelta
from typing import NamedTuple

from django.utils.translation import gettext as _

from clearing_portal import locks
from clearing_portal.audit import operations as audit
from clearing_portal.calendar.business_days import ISTANBUL, moment
from clearing_portal.calendar.queries import on_or_after
from clearing_portal.obligations.models import Obligation, ObligationStatus
from clearing_portal.refusals import Refusal
from clearing_portal.rulebook.queries import rules_on

LEAST_NOTICE = timedelta(hours=2)  # what an intraday call gets (VIOP 40(2))


class Moved(NamedTuple):
    obligation: Obligation
    was_due_at: datetime


def move_deadlines(now: datetime) -> list[Moved]:
    """A deadline that has passed stays where it is. Those that share one move in one statement."""
    locks.take(locks.Lock.ACCOUNTS)
    ahead = Obligation.objects.filter(status=ObligationStatus.OPEN, due_at__gt=now)
    groups: dict[tuple[str, str, datetime], list[Obligation]] = defaultdict(list)
    for each in ahead.select_related("account").order_by("account__code", "due_at"):
        groups[each.market, each.due_rule, each.due_at.astimezone(ISTANBUL)].append(each)
    moved = []
    for (market, rule, old), group in groups.items():
        day = on_or_after(old.date())
        new = rules_on(market, day).hour(rule) if rule else moment(day, old.time())
        if new < old:
            _require_time_to_pay(market, new, now)
        if new != old:
            Obligation.objects.filter(pk__in=[each.pk for each in group]).update(due_at=new)
            for each in group:
                each.due_at = new
                moved.append(Moved(each, old))
    obligations = [each.obligation for each in moved]
    Obligation.history.bulk_history_create(obligations, batch_size=2000, update=True)
    audit.record_all(
        audit.event(
            "obligation.moved",
            obligation,
            member_id=obligation.account.member_id,
            account=obligation.account.code,
            old=f"{old:%Y-%m-%d %H:%M}",
            new=f"{obligation.due_at:%Y-%m-%d %H:%M}",
        )
        for obligation, old in moved
    )
    return moved


def _require_time_to_pay(market: str, due_at: datetime, now: datetime) -> None:
    rules, opens = rules_on(market, due_at.date()), "hours.collateral_opens"
    if due_at - max(now, rules.hour(opens) if opens in rules else now) < LEAST_NOTICE:
        raise Refusal(
            "deadline.notice",
            _("This would bring an open call forward and leave under two hours to pay it."),
        )
