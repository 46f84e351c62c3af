from datetime import date, time

from django.urls import reverse
from django.utils.translation import gettext, gettext_lazy

from clearing_portal import locks
from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import OPERATORS
from clearing_portal.actions import action
from clearing_portal.approvals import operations as approvals
from clearing_portal.approvals.models import Approval, ApprovalStatus
from clearing_portal.approvals.registry import Payload, RequestKind, register
from clearing_portal.calendar.models import CalendarChange
from clearing_portal.calendar.operations import change_calendar


class CalendarRequest(RequestKind):
    key = "calendar"
    title = gettext_lazy("Calendar change")
    makers = approvers = OPERATORS

    def describe(self, payload: Payload) -> str:
        return str(_change(payload))

    def carry_out(self, payload: Payload) -> None:
        change_calendar(_change(payload))

    def remark(self, payload: Payload) -> str:
        return gettext("Planned steps and open deadlines move with it. It cannot be taken back.")

    def link(self, payload: Payload) -> tuple[str, str]:
        return gettext("See that day's hours"), f"{reverse('rulebook')}?date={payload['day']}"


CALENDAR = register(CalendarRequest())


def _change(payload: Payload) -> CalendarChange:
    until = time.fromisoformat(payload["until"]) if payload["until"] else None
    return CalendarChange(**payload | {"day": date.fromisoformat(payload["day"]), "until": until})


def request_change(
    *,
    actor: Actor,
    kind: str,
    day: date,
    reason: str,
    market: str = "",
    key: str = "",
    until: time | None = None,
) -> Approval:
    """Enter the request, or return the same one if it is waiting already."""
    payload = {
        "kind": str(kind),
        "day": day.isoformat(),
        "market": market,
        "key": key,
        "until": f"{until:%H:%M}" if until else "",
        "reason": reason,
    }
    with action(actor, reason=reason):
        actor.require(CALENDAR.makers)
        locks.take(locks.Lock.REQUESTS)
        requests = Approval.objects.filter(kind=CALENDAR.key, payload__day=payload["day"])
        if waiting := requests.filter(status=ApprovalStatus.PENDING, payload=payload).first():
            return waiting
        reference = f"calendar-{day}-{requests.count() + 1}"
        return approvals.enter(
            actor=actor, kind=CALENDAR, payload=payload, reference=reference, reason=reason
        )
