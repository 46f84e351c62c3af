"""From bytes to a document. Nothing here touches the database."""

import codecs
import csv
import io
from collections.abc import Iterator, Sequence
from typing import Any

from django.utils.translation import gettext as _
from lxml import etree

from clearing_portal.loading.documents import Document, Feed, FileRefused, Problem, Report, Sheet
from clearing_portal.loading.registry import FEEDS, XML_FORMATS, kinds

MOST_BYTES = 256 * 2**20

Record = tuple[int, dict[str, str]]  # a line number, and its cells by column


def check_size(size: int) -> None:
    if size > MOST_BYTES:
        cause = _("The file is larger than %(limit)s MB.")
        raise FileRefused.because(cause % {"limit": MOST_BYTES // 2**20})


def read(content: bytes, report: Report, *, kind: str = "", code: str = "") -> Document:
    """Bad rows go into the report. A file that cannot be read at all is refused."""
    check_size(len(content))
    if kind and kind not in kinds():
        cause = _("There is no kind of file called %(kind)s. The kinds are: %(all)s.")
        raise FileRefused.because(cause % {"kind": kind, "all": ", ".join(kinds())})
    if is_xml(content):
        return _read_xml(content, report, kind)
    feed, records = read_records(content, report, kind=kind, code=code)
    rows = [feed.read_row(line, cells, report) for line, cells in records]
    return Document(feed.kind, [Sheet(feed, list(feed.distinct([*filter(None, rows)], report)))])


def is_xml(content: bytes) -> bool:
    return content[:1000].removeprefix(codecs.BOM_UTF8).lstrip().startswith(b"<")


def _read_xml(content: bytes, report: Report, kind: str) -> Document:
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True)
    root: Any
    try:
        root = etree.fromstring(content, parser)
    except etree.XMLSyntaxError as error:
        cause = _("The XML is not well formed: %(error)s") % {"error": error.msg}
        raise FileRefused.because(cause, error.lineno) from None
    if getattr(root.getroottree().docinfo, "doctype", ""):
        raise FileRefused.because(_("XML with a DOCTYPE is not accepted."))
    for xml_format in XML_FORMATS.values():
        if root.tag == xml_format.root:
            if kind not in ("", xml_format.kind):
                cause = _("The file is of the kind %(found)s, not %(kind)s.")
                raise FileRefused.because(cause % {"found": xml_format.kind, "kind": kind})
            return xml_format.read(root, report)
    cause = _("No known XML file has the root element %(root)s.") % {"root": root.tag}
    raise FileRefused.because(cause, root.sourceline)


def read_records(
    content: bytes, report: Report, *, kind: str = "", code: str = ""
) -> tuple[Feed, Iterator[Record]]:
    """Recognise a CSV file by its header, and give its rows as text."""
    if kind in XML_FORMATS:
        raise FileRefused.because(_("A file of the kind %(kind)s must be XML.") % {"kind": kind})
    lines = _lines(decode(content))
    line, header = next(lines, (None, []))
    if line is None:
        raise FileRefused.because(_("The file is empty."))
    columns = [name.strip().lower() for name in header]
    if len(columns) == 1 and (";" in columns[0] or "\t" in columns[0]):
        raise FileRefused.because(_("Columns must be separated by commas."), line)
    given = {"code": code} if code else {}
    if code and "code" in columns:
        raise FileRefused.because(_("A code was given, but the file has a code column."), line)
    feed = FEEDS[kind] if kind else _recognise({*columns, *given}, line)
    _check_header(feed, [*columns, *given], line, report)

    def records() -> Iterator[Record]:
        for number, cells in lines:
            if len(cells) == len(columns):
                yield number, dict(zip(columns, cells, strict=True), **given)
            else:
                cause = _("Cells in the row: %(cells)s. Columns in the header: %(columns)s.")
                counts = {"cells": len(cells), "columns": len(columns)}
                column = columns[min(len(cells), len(columns) - 1)]
                report.problems.append(Problem(number, column, cause % counts))

    return feed, records()


def decode(content: bytes) -> str:
    marked = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = content.decode("utf-16" if marked else "utf-8-sig")
    except UnicodeDecodeError as error:
        cause = _("The file is not UTF-8 text. Save it as CSV in UTF-8.")
        raise FileRefused.because(cause, content.count(b"\n", 0, error.start) + 1) from None
    if "\0" in text:
        cause = _("The file is not text: it holds a NUL character.")
        raise FileRefused.because(cause, text.count("\n", 0, text.index("\0")) + 1)
    return text


def _lines(text: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text, newline=""), strict=True)
    start = 1
    try:
        for cells in reader:
            if any(cell.strip() for cell in cells):
                yield start, cells
            start = reader.line_num + 1
    except csv.Error as error:
        cause = _("The row is not valid CSV: %(error)s") % {"error": error}
        raise FileRefused.because(cause, start) from None


def _recognise(columns: set[str], line: int) -> Feed:
    def fit(feed: Feed) -> tuple[bool, int, int]:
        needed = {field.name for field in feed.fields if not field.optional}
        return (
            needed <= columns,
            len(columns & {field.name for field in feed.fields}),
            -len(needed - columns),
        )

    best, second = sorted(FEEDS.values(), key=fit, reverse=True)[:2]
    if fit(best) == fit(second) or fit(best)[1] < 2:
        cause = _("The header does not tell what kind of file this is. The kinds are: %(all)s.")
        raise FileRefused.because(cause % {"all": ", ".join(kinds())}, line)
    return best


def _check_header(feed: Feed, columns: Sequence[str], line: int, report: Report) -> None:
    missing = _("A %(kind)s file needs this column.") % {"kind": feed.kind}
    problems = [
        Problem(line, field.name, missing)
        for field in feed.fields
        if not field.optional and field.name not in columns
    ]
    problems += [
        Problem(line, name, _("The column appears twice."))
        for name in sorted(set(columns))
        if name and columns.count(name) > 1
    ]
    if problems:
        raise FileRefused(problems)
    known = {field.name for field in feed.fields}
    report.warnings += [
        Problem(line, name, _("The column is not used.")) for name in columns if name not in known
    ]
