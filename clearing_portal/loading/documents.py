"""What a file says, once it has been read, and what can be wrong with it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django_stubs_ext import StrOrPromise

from clearing_portal.access.roles import OPERATORS
from clearing_portal.refusals import Refusal


@dataclass(frozen=True)
class Problem:
    line: int | None
    column: str
    cause: str

    def __str__(self) -> str:
        place = [_("line %(line)s") % {"line": self.line}] if self.line else []
        place += [_("column %(column)s") % {"column": self.column}] if self.column else []
        return f"{', '.join(place)}: {self.cause}" if place else self.cause


class FileRefused(Refusal):
    def __init__(self, problems: Sequence[Problem]) -> None:
        self.problems = sorted(problems, key=lambda problem: problem.line or 0)
        summary = ngettext(
            "The file was not loaded: it has %(count)s problem.",
            "The file was not loaded: it has %(count)s problems.",
            len(problems),
        )
        super().__init__("file.refused", summary % {"count": len(problems)})

    @classmethod
    def because(cls, cause: str, line: int | None = None) -> "FileRefused":
        return cls([Problem(line, "", cause)])


class Row(dict[str, Any]):
    """The values of one row by column, and the line that it came from."""

    __slots__ = ("absent", "line")

    def __init__(self, line: int | None, values: Mapping[str, Any]) -> None:
        super().__init__(values)
        self.line = line
        self.absent: tuple[str, ...] = ()  # optional columns that the file does not have

    def or_stored(self, column: str, stored: Any) -> Any:
        """An empty cell clears a stored value, but a file without the column leaves it."""
        return stored if column in self.absent else self[column]


@dataclass(frozen=True)
class Field:
    name: str
    read: Callable[[str], Any]
    blank: bool = False  # a cell may be empty
    optional: bool = False  # so may the whole column be absent
    extra: bool = False  # and a preview shows it only if the file has it


@dataclass
class Report:
    """Collects all that is found while a file is read and applied."""

    problems: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    stored: int = 0
    known: int = 0

    def refuse(self, row: Row, column: str, cause: str) -> None:
        self.problems.append(Problem(row.line, column, cause))

    def warn(self, row: Row | None, column: str, cause: str) -> None:
        self.warnings.append(Problem(row.line if row else None, column, cause))

    def agrees(self, row: Row, stored: Mapping[str, Any], name: str) -> bool:
        """Whether a row repeats what is stored. Each column that differs is a problem."""
        differing = [column for column, value in stored.items() if row[column] != value]
        for column in differing:
            cause = _("%(name)s is already known with another %(column)s, which cannot change.")
            self.refuse(row, column, cause % {"name": name, "column": column})
        return not differing


class Feed(ABC):
    """One table layout, and how its rows enter the books."""

    kind: str
    title: StrOrPromise
    fields: Sequence[Field]
    key: Sequence[str]  # the columns that identify a row
    rank = 50  # a set of files loads from the lowest rank up
    loaders = OPERATORS
    needs_approval = False

    def check(self, row: Row, report: Report) -> None:  # noqa: B027
        """Report what is wrong with a row in itself. No database is at hand."""

    @abstractmethod
    def apply(self, rows: Sequence[Row], load_id: int, report: Report) -> None:
        """Store the rows and report every one that is bad. Any problem undoes the whole load."""

    def read_row(self, line: int | None, cells: Mapping[str, str], report: Report) -> Row | None:
        row = Row(line, {})
        found = len(report.problems)
        for column in self.fields:
            cell = cells.get(column.name, "").strip()
            if column.name not in cells:
                row.absent += (column.name,)
            try:
                row[column.name] = column.read(cell) if cell else None
            except ValueError as error:
                report.refuse(row, column.name, str(error))
            if not (cell or column.blank or column.optional):
                report.refuse(row, column.name, _("The cell is empty."))
        if len(report.problems) == found:
            self.check(row, report)
        return row if len(report.problems) == found else None

    def distinct(self, rows: Sequence[Row], report: Report) -> Iterator[Row]:
        """Drop a row that is repeated exactly, and refuse one that contradicts another."""
        seen: dict[Hashable, Row] = {}
        for row in rows:
            first = seen.setdefault(tuple(row[column] for column in self.key), row)
            if first is row:
                yield row
            elif first == row:
                report.warn(row, "", _("Repeats line %(line)s.") % {"line": first.line})
            else:
                cause = _("Line %(line)s has the same %(key)s with other values.")
                report.refuse(
                    row, self.key[-1], cause % {"line": first.line, "key": ", ".join(self.key)}
                )


@dataclass(frozen=True)
class Sheet:
    feed: Feed
    rows: Sequence[Row]


@dataclass(frozen=True)
class Document:
    """A file's content as tables. A CSV file has one; a risk file has several."""

    kind: str
    sheets: Sequence[Sheet]

    def resolved(self) -> Sequence[Sheet]:
        """The sheets, with names that depend on what is stored already put right."""
        return self.sheets


class XmlFormat(ABC):
    """A publisher's XML file, recognised by its root element."""

    kind: str
    title: StrOrPromise
    root: str

    @abstractmethod
    def read(self, root: Any, report: Report) -> Document: ...
