"""A listing as CSV or Excel. Text stays text and amounts stay numbers."""

import csv
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from typing import IO, Any

import xlsxwriter
from django.utils import timezone

from clearing_portal.figures import Figure
from clearing_portal.web.columns import Column

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
MOST_EXCEL_ROWS = 2**20 - 1
EXCEL_FORMATS = {
    Figure.LIRA: "#,##0.00",
    Figure.QUANTITY: "#,##0.00####",
    Figure.DATE: "yyyy-mm-dd",
    Figure.MOMENT: "yyyy-mm-dd hh:mm:ss",
}


def write_csv(out: IO[str], columns: Sequence[Column], records: Iterable[Any]) -> None:
    writer = csv.writer(out)
    writer.writerow(column.key for column in columns)
    for record in records:
        writer.writerow(_csv_cell(column, record) for column in columns)


def _csv_cell(column: Column, record: Any) -> str:
    text = column.written(record)
    return f"'{text}" if not column.figure.numeric and text.startswith(FORMULA_STARTS) else text


def write_excel(out: IO[bytes], columns: Sequence[Column], records: Iterable[Any]) -> None:
    with xlsxwriter.Workbook(out, {"constant_memory": True}) as book:
        sheet = book.add_worksheet()
        styles = {kind: book.add_format({"num_format": s}) for kind, s in EXCEL_FORMATS.items()}
        sheet.set_column(0, len(columns) - 1, 20)
        sheet.freeze_panes(1, 0)
        sheet.write_row(0, 0, [c.key for c in columns], book.add_format({"bold": True}))
        for line, record in enumerate(records, start=1):
            for place, column in enumerate(columns):
                value, style = column.value(record), styles.get(column.figure)
                if isinstance(value, datetime):
                    sheet.write_datetime(line, place, timezone.make_naive(value), style)
                elif isinstance(value, date):
                    sheet.write_datetime(line, place, value, style)
                elif value is not None and column.figure.numeric:
                    sheet.write_number(line, place, value, style)
                elif value is not None:
                    sheet.write_string(line, place, column.written(record))
