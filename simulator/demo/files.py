from collections.abc import Iterable

from clearing_portal.access.actors import Actor
from clearing_portal.loading.documents import FileRefused, Report, Sheet
from clearing_portal.loading.operations import load_sheets
from clearing_portal.loading.registry import FEEDS

SIMULATOR = Actor("(simulator)")


def send(kind: str, rows: Iterable[Iterable[object]]) -> int:
    """Load rows as the outside world would send them: text, in the layout's column order."""
    feed, report = FEEDS[kind], Report()
    names = [field.name for field in feed.fields]
    read = [
        feed.read_row(line, dict(zip(names, map(str, row), strict=False)), report)
        for line, row in enumerate(rows, start=2)
    ]
    if report.problems:
        raise FileRefused(report.problems)
    if read:
        sheet = Sheet(feed, [row for row in read if row])
        load_sheets(actor=SIMULATOR, name=f"{kind}.csv", kind=kind, sheets=[sheet])
    return len(read)
