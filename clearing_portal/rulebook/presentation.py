"""A rule's value, as a page shows it."""

from dataclasses import dataclass
from typing import Any

from django_stubs_ext import StrOrPromise

from clearing_portal.figures import NOTHING
from clearing_portal.rulebook import titles
from clearing_portal.rulebook.catalogue import SHAPES
from clearing_portal.rulebook.shapes import Table


@dataclass(frozen=True)
class Grid:
    headings: list[StrOrPromise]
    rows: list[list[str]]


def summary(key: str, value: Any) -> str:
    if value is None:
        return NOTHING
    if key in SHAPES:
        return SHAPES[key].show(value)
    return Table({}, ()).show(value) if isinstance(value, list) else str(value)


def grid(key: str, value: Any) -> Grid | None:
    """The rows of a rule that is a table."""
    if not isinstance(value, list):
        return None
    shape = SHAPES.get(key)
    if isinstance(shape, Table):
        names = list(shape.columns)
        rows = [[shape.columns[name].show(row.get(name)) for name in names] for row in value]
    else:
        names = list(dict.fromkeys(name for row in value for name in row))
        rows = [[str(row.get(name, NOTHING)) for name in names] for row in value]
    return Grid([titles.COLUMNS.get(name, name) for name in names], rows)
