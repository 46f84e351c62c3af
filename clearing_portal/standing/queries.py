from collections.abc import Iterable, Iterator
from typing import Any

from clearing_portal.standing.registry import PARTS, Part, Scope


def parts_of(scope: Scope) -> Iterator[tuple[Part, Iterable[Any]]]:
    for part in sorted(PARTS.values(), key=lambda part: part.rank):
        rows = part.rows(scope)
        if rows is not None:
            yield part, rows


def as_data(scope: Scope) -> dict[str, Any]:
    return {
        part.key: [{column.key: column.as_data(row) for column in part.columns} for row in rows]
        for part, rows in parts_of(scope)
    }
