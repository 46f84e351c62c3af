"""Checks the seals and the ledger against the rows as they are now. Writes nothing."""

from collections.abc import Iterator
from itertools import chain, islice

from django.db import DataError, ProgrammingError, transaction

from clearing_portal.audit.findings import Finding, finding
from clearing_portal.clock import queries as clock
from clearing_portal.ledger.checks import check_ledger
from clearing_portal.ledger.models import Entry
from clearing_portal.seals import hashing
from clearing_portal.seals.backdating import backdated_rows
from clearing_portal.seals.models import RecordGroup, Seal, Verdict, Verification
from clearing_portal.timetable.models import StepRun, StepState

SEAL_STEP = "seal"
MOST_FINDINGS = 100  # of each kind of check


def check_everything(kept_digest: str = "") -> Verification:
    """The findings come oldest seal first, and the ledger's last."""
    # Read before the seals, so that a day sealed meanwhile is not taken for a missing one.
    steps = StepRun.objects.filter(key=SEAL_STEP, state=StepState.DONE)
    reported = dict(steps.values_list("business_date", "result__digest"))
    seals = list(Seal.objects.order_by("pk"))
    digests = {seal.date: seal.digest for seal in seals}
    absent = [
        finding("seal_missing", date=day)
        for day, digest in sorted(reported.items())
        if digests.get(day) != digest
    ]
    if kept_digest and kept_digest not in digests.values():
        absent.append(finding("hash_unknown", digest=kept_digest))
    checks = (_check_chain(seals), absent, backdated_rows(), check_ledger(MOST_FINDINGS))
    findings = list(chain.from_iterable(islice(each, MOST_FINDINGS) for each in checks))
    return Verification(
        at=clock.now(),
        verdict=Verdict.FAILED if findings else Verdict.INTACT,
        seals=len(seals),
        rows=sum(seal.rows for seal in seals),
        entries=Entry.objects.count(),
        last_date=seals[-1].date if seals else None,
        last_digest=seals[-1].digest if seals else "",
        findings=findings,
    )


def _check_chain(seals: list[Seal]) -> Iterator[Finding]:
    previous = ""
    for seal in seals:
        groups = list(seal.groups.order_by("pk"))
        if seal.previous != previous:
            yield finding("chain_broken", date=seal.date)
        previous = seal.digest
        if hashing.hash_seal(seal, groups) != seal.digest:
            yield finding("seal_altered", date=seal.date)
            continue
        for group in groups:
            yield from _check_group(seal, group)


def _check_group(seal: Seal, group: RecordGroup) -> Iterator[Finding]:
    about = {"date": seal.date, "table": group.table, "group": str(group)}
    try:
        with transaction.atomic():
            rows, digest = hashing.hash_rows(group, seal.date)
    except (ProgrammingError, DataError) as error:
        yield finding("group_unreadable", **about, cause=str(error).splitlines()[0])
        return
    if rows != group.rows:
        yield finding("group_resized", **about, sealed=group.rows, found=rows)
    elif digest != group.digest:
        yield finding("group_altered", **about)
