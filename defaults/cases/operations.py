from collections import defaultdict
from datetime import date, datetime
from typing import Any

from django.db.models import Q
from simple_history.utils import bulk_create_with_history

from clearing_portal.audit import operations as audit
from clearing_portal.calendar.business_days import day_of
from clearing_portal.clock import queries as clock
from clearing_portal.notices.operations import notify
from clearing_portal.obligations.models import Obligation
from clearing_portal.obligations.operations import mark_defaulted
from clearing_portal.obligations.queries import overdue
from defaults.cases.models import Default


def open_defaults(day: date, at: datetime, due: Q) -> dict[str, Any]:
    """A missed deadline is a default, with no notice and no decision needed (Debt 63; VIOP 60)."""
    late: list[Any] = list(overdue(at).filter(due).select_related("account__member").order_by("pk"))
    mark_defaulted(late)
    defaults = bulk_create_with_history(
        [Default(obligation=each, date=day_of(each.due_at), amount=each.unpaid) for each in late],
        Default,
        batch_size=2000,
    )
    audit.record_all(_event("default.opened", default) for default in defaults)
    by_member = defaultdict(list)
    for default in defaults:
        by_member[default.obligation.account.member].append(default)
    for member, its_defaults in by_member.items():
        notify(member, "defaults/default_notice.txt", {"defaults": its_defaults, "day": day})
    # When this runs late, some were paid after their deadline and before now.
    for obligation in late:
        if obligation.settled_at:
            with clock.held_at(obligation.settled_at):
                cure(obligation)
    return {"defaults": len(defaults)}


def cure(obligation: Obligation) -> None:
    """The default ends when nothing is outstanding. The obligation stays marked as defaulted."""
    if default := Default.objects.filter(obligation=obligation, cured_at=None).first():
        default.cured_at = obligation.settled_at
        default.save()
        _event("default.cured", default).save()


def _event(name: str, default: Default) -> Any:
    obligation = default.obligation
    return audit.event(
        name,
        default,
        member_id=obligation.account.member_id,
        account=obligation.account.code,
        amount=default.amount,
        asset=obligation.asset_id,
    )
