from datetime import date
from typing import IO, Any

from clearing_portal.access.actors import Actor
from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import OVERSEERS
from clearing_portal.actions import action
from clearing_portal.audit import operations as audit
from clearing_portal.clock import queries as clock
from clearing_portal.evidence import archive, contents
from clearing_portal.seals.models import Seal
from clearing_portal.snapshots import one_snapshot


def write_pack(out: IO[bytes], *, user: PortalUser, member: Any, first: date, last: date) -> None:
    """Write a member's evidence for a period, and record who took it and the file's hash."""
    actor = Actor.of(user)
    with action(actor) as now:
        actor.require(OVERSEERS)
    with one_snapshot(), clock.held_at(now):
        opening, closing = contents.bounds(first, last)
        seal = Seal.objects.last()
        about = {
            "member": member.code,
            "first": str(first),
            "last": str(last),
            "opening": opening.isoformat(),
            "closing": closing.isoformat(),
            "made_at": now.isoformat(),
            "made_by": actor.name,
            "latest_seal": {"date": str(seal.date), "hash": seal.digest} if seal else None,
        }
        archive.write_archive(out, about, contents.sheets(user, member, first, last))
    out.seek(0)
    data = {"member": member.code, "first": first, "last": last, "digest": archive.digest_of(out)}
    out.seek(0)
    with action(actor):
        # With no member, as a member's users are not told that they are being audited.
        audit.record("evidence.exported", member, **data)
