"""Loading a file, whole or not at all. The upload page, the API and the command all come here."""

import hashlib
from collections.abc import Sequence
from dataclasses import asdict, dataclass

from django.db import transaction

from clearing_portal import bulk, locks
from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import RISK_DESK
from clearing_portal.actions import action
from clearing_portal.approvals import operations as approvals
from clearing_portal.approvals.models import Approval, ApprovalStatus
from clearing_portal.approvals.registry import KINDS
from clearing_portal.audit import operations as audit
from clearing_portal.clock import queries as clock
from clearing_portal.loading import reading
from clearing_portal.loading.documents import Document, FileRefused, Report, Sheet
from clearing_portal.loading.models import Load, LoadStatus, Upload

REQUEST_KIND = "file"


@dataclass(frozen=True)
class Outcome:
    """Either a load or, for a file that needs a second person, the request."""

    load: Load | None = None
    approval: Approval | None = None
    repeated: bool = False


def load_file(
    *, actor: Actor, name: str, content: bytes, kind: str = "", code: str = ""
) -> Outcome:
    digest = hashlib.sha256(content + code.encode()).hexdigest()
    name = name[-255:].encode(errors="replace").decode()
    report = Report()
    with action(actor, reference=name):
        actor.require(RISK_DESK)
    try:
        document = reading.read(content, report, kind=kind, code=code)
        kind = document.kind
        with action(actor, reference=name):
            for sheet in document.sheets:
                actor.require(sheet.feed.loaders)
            locks.take(locks.Lock.REQUESTS)
            if earlier := applied(digest):
                return Outcome(load=earlier, repeated=True)
            if actor.user and any(sheet.feed.needs_approval for sheet in document.sheets):
                return Outcome(approval=_request(actor, name, content, digest, document, code))
            return Outcome(load=apply(document, report, name=name, digest=digest))
    except FileRefused as refusal:
        with action(actor) as now:
            locks.take(locks.Lock.FEEDS)
            load = Load.objects.create(
                name=name,
                kind=kind[:40],
                digest=digest,
                status=LoadStatus.REFUSED,
                problems=[asdict(problem) for problem in refusal.problems],
                at=now,
            )
            audit.record("file.refused", load, file=name, problems=len(refusal.problems))
        raise


def load_sheets(*, actor: Actor, name: str, kind: str, sheets: Sequence[Sheet]) -> Load:
    """Load rows that a part of the system has read or made itself."""
    with action(actor, reference=name):
        return apply(Document(kind, sheets), Report(), name=name)


def applied(digest: str) -> Load | None:
    return Load.objects.filter(digest=digest, status=LoadStatus.APPLIED).first()


@transaction.atomic
def apply(document: Document, report: Report, *, name: str, digest: str = "") -> Load:
    """The good rows are applied even beside bad ones, to find every problem; then all is undone."""
    locks.take(locks.Lock.FEEDS)
    [(load_id,)] = bulk.run(
        f"SELECT nextval(pg_get_serial_sequence('{Load._meta.db_table}', 'id'))"
    )
    for sheet in document.resolved():
        sheet.feed.apply(sheet.rows, load_id, report)
    if report.problems:
        raise FileRefused(report.problems)
    load = Load.objects.create(
        pk=load_id,
        name=name,
        kind=document.kind,
        digest=digest,
        status=LoadStatus.APPLIED,
        stored=report.stored,
        known=report.known,
        warnings=[asdict(warning) for warning in report.warnings],
        at=clock.now(),
    )
    audit.record("file.applied", load, file=name, stored=load.stored, known=load.known)
    return load


def _request(
    actor: Actor, name: str, content: bytes, digest: str, document: Document, code: str
) -> Approval:
    requests = Approval.objects.filter(kind=REQUEST_KIND, payload__digest=digest)
    if waiting := requests.filter(status=ApprovalStatus.PENDING).first():
        return waiting
    upload, _created = Upload.objects.get_or_create(digest=digest, defaults={"content": content})
    payload = {
        "upload": upload.pk,
        "digest": digest,
        "name": name,
        "kind": document.kind,
        "code": code,
        "rows": sum(len(sheet.rows) for sheet in document.sheets),
    }
    reference = f"file-{digest[:16]}-{requests.count() + 1}"
    return approvals.enter(
        actor=actor, kind=KINDS[REQUEST_KIND], payload=payload, reference=reference
    )
