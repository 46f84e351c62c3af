import csv
import io
from datetime import datetime
from decimal import Decimal
from typing import Any

from clearing_portal.loading.documents import Document


def as_csv(document: Document) -> str:
    """What was read, in the feeds' own layouts. An empty line separates two tables."""
    tables = []
    for sheet in document.sheets:
        out = io.StringIO()
        writer = csv.writer(out, lineterminator="\n")
        columns = [
            field.name
            for field in sheet.feed.fields
            if not field.extra or any(field.name not in row.absent for row in sheet.rows)
        ]
        writer.writerow(columns)
        writer.writerows([_cell(row[column]) for column in columns] for row in sheet.rows)
        tables.append(out.getvalue())
    return "\n".join(tables)


def _cell(value: Any) -> str:
    if isinstance(value, datetime):
        return value.replace(tzinfo=None).isoformat(sep=" ")
    if isinstance(value, Decimal):
        return f"{value:f}"
    return "" if value is None else str(value)
