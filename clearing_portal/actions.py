"""The one door: every operation runs inside an action."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime

from django.db import transaction

from clearing_portal import locks
from clearing_portal.access import actors
from clearing_portal.access.actors import Action, Actor
from clearing_portal.audit.operations import record_refusal
from clearing_portal.clock import queries as clock
from clearing_portal.refusals import Refusal


@contextmanager
def action(actor: Actor, *, reason: str = "", reference: str = "") -> Iterator[datetime]:
    """Run one transaction at one moment, and yield that moment.

    The clock is read while the books lock is held. So an action timed before a deadline has
    always committed by the time that the deadline's step can start.

    A refusal undoes everything and is itself recorded, under the sender's `reference`.
    An action inside another joins it.
    """
    if actors.under_way.get():
        with transaction.atomic():
            yield clock.now()
        return
    token = actors.under_way.set(Action(actor, reason))
    try:
        with transaction.atomic():
            locks.take(locks.Lock.BOOKS, shared=True)
            moment = clock.now()
            with clock.held_at(moment):
                yield moment
    except Refusal as refusal:
        record_refusal(refusal, reference=reference)
        raise
    finally:
        actors.under_way.reset(token)
