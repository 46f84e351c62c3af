from collections.abc import Iterable
from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from clearing_portal import wording
from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import OPERATORS
from clearing_portal.actions import action
from clearing_portal.audit import operations as audit
from clearing_portal.clock import queries as clock
from clearing_portal.outbox.models import OutgoingMessage, Recipient
from clearing_portal.refusals import Refusal


def owe(
    recipients: Iterable[Recipient],
    name: str,
    /,
    *,
    member_id: int | None,
    article: str,
    due_on: date | None = None,
    **data: Any,
) -> None:
    """Put a message in the outbox for each recipient. With no date, it is due at once."""
    wording.ensure_known(name, data)
    now = clock.now()
    for recipient in recipients:
        OutgoingMessage.objects.create(
            recipient=recipient,
            name=name,
            data=data,
            member_id=member_id,
            article=article,
            raised_at=now,
            due_on=due_on or now.date(),
        )


def confirm(*, actor: Actor, message_id: int, confirmation: str) -> OutgoingMessage:
    with action(actor, reason=confirmation) as now:
        actor.require(OPERATORS)
        message = OutgoingMessage.objects.select_for_update().get(pk=message_id)
        if message.confirmed_at:
            raise Refusal("outbox.confirmed", _("This message is already confirmed."))
        message.confirmed_at, message.confirmed_by = now, actor.name
        message.confirmation = confirmation
        message.save()
        audit.record("outbox.confirmed", message, recipient=message.get_recipient_display())
        return message
