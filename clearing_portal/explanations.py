"""The steps of a calculation, in a form that a page and the API can both show."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from clearing_portal.figures import Figure, shown, written


@dataclass(frozen=True)
class Line:
    """One figure, and how it was reached."""

    key: str
    label: str
    value: Decimal | None
    working: str = ""
    article: str = ""
    total: bool = False


@dataclass(frozen=True)
class Table:
    key: str
    title: str
    columns: Sequence[tuple[str, str, Figure]]  # key, heading, kind
    rows: Sequence[Sequence[Any]]
    note: str = ""
    folded: bool = False  # a page shows it only when asked

    def cells(self) -> list[list[tuple[Figure, str]]]:
        kinds = [kind for _key, _heading, kind in self.columns]
        return [
            [(kind, shown(kind, value)) for kind, value in zip(kinds, row, strict=True)]
            for row in self.rows
        ]

    def as_data(self) -> list[dict[str, str]]:
        return [
            {
                key: written(kind, value)
                for (key, _heading, kind), value in zip(self.columns, row, strict=True)
            }
            for row in self.rows
        ]


@dataclass(frozen=True)
class Section:
    key: str
    title: str
    lines: Sequence[Line]
    tables: Sequence[Table] = ()
    warnings: Sequence[str] = ()

    def as_data(self) -> dict[str, Any]:
        return {
            "key": self.key,
            "title": self.title,
            "lines": [
                {
                    "key": line.key,
                    "label": line.label,
                    "value": written(Figure.LIRA, line.value) or None,
                    "working": line.working,
                    "article": line.article,
                }
                for line in self.lines
            ],
            "tables": {table.key: table.as_data() for table in self.tables},
            "warnings": list(self.warnings),
        }
