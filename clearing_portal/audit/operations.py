from collections.abc import Iterable
from typing import Any

from django.db.models import Model

from clearing_portal import wording
from clearing_portal.access import actors
from clearing_portal.audit.models import Event
from clearing_portal.clock import queries as clock
from clearing_portal.refusals import Refusal


def event(
    name: str, subject: Model | None = None, /, *, member_id: int | None = None, **data: Any
) -> Event:
    """Describe an event of the action that is under way, for `record_all`."""
    wording.ensure_known(name, data)
    action = actors.current()
    return Event(
        at=clock.now(),
        recorded_at=clock.system_time(),
        name=name,
        actor=action.actor.name,
        user_id=action.actor.user_id,
        member_id=member_id,
        subject_type=subject._meta.label_lower if subject else "",
        subject_id=str(subject.pk) if subject else "",
        reason=action.reason,
        data=data,
        action_id=action.id,
    )


def record(
    name: str, subject: Model | None = None, /, *, member_id: int | None = None, **data: Any
) -> None:
    event(name, subject, member_id=member_id, **data).save()


def record_all(events: Iterable[Event]) -> None:
    Event.objects.bulk_create(events, batch_size=2000)


def record_refusal(refusal: Refusal, *, reference: str = "") -> None:
    record(
        "refusal",
        member_id=actors.current().actor.member_id,
        reference=reference,
        rule=refusal.rule,
        article=refusal.article,
        message=str(refusal),
    )
