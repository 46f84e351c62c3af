from datetime import date, datetime
from typing import Any

from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import OVERSEERS
from clearing_portal.actions import action
from clearing_portal.alerts.operations import raise_alerts
from clearing_portal.audit import operations as audit
from clearing_portal.clock import queries as clock
from clearing_portal.seals import checks, grouping, hashing
from clearing_portal.seals.models import RecordGroup, Seal, Verification


def seal_day(day: date, at: datetime) -> dict[str, Any]:
    """Seal all that has been written so far. A late seal also takes in the rows of later days."""
    groups = list(grouping.new_groups(day))
    for group in groups:
        group.rows, group.digest = hashing.hash_rows(group, day)
    seal = Seal(
        date=day,
        at=at,
        recorded_at=clock.system_time(),
        version=hashing.VERSION,
        rows=sum(group.rows for group in groups),
        previous=Seal.objects.order_by("-pk").values_list("digest", flat=True).first() or "",
    )
    seal.digest = hashing.hash_seal(seal, groups)
    seal.save()
    for group in groups:
        group.seal = seal
    RecordGroup.objects.bulk_create(groups)
    return {"rows": seal.rows, "digest": seal.digest}


def verify(*, actor: Actor, kept_digest: str = "") -> Verification:
    """Check, and record the result. The check runs outside the action, so no step waits for it."""
    with action(actor):
        actor.require(OVERSEERS)
    verification = checks.check_everything(kept_digest)
    with action(actor) as now:
        verification.actor = actor.name
        verification.save()
        if verification.findings:
            data = {"finding": verification.findings[0]}
            audit.record("verification.failed", verification, **data)
            raise_alerts("verification.failed", now.date(), {"verification": data})
        else:
            audit.record("verification.passed", verification, seals=verification.seals)
    return verification
