"""The forms that a rule's value can take. Each reads one from text, or raises ValueError."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from clearing_portal.figures import Figure, shown
from clearing_portal.loading import cells
from clearing_portal.rulebook import titles

MOST_ROWS = 150  # so that a page's form stays within Django's limit on fields


@dataclass(frozen=True)
class Number:
    figure: Figure
    least: int
    most: int
    places: int = 4

    def read(self, text: Any) -> str | int:
        """A fraction stays text, so that it never passes through a float."""
        number = cells.number(places=self.places, digits=15)(str(text))
        if not self.least <= number <= self.most:
            raise ValueError(
                _("%(text)s is not between %(least)s and %(most)s.") % {"text": text, **vars(self)}
            )
        return f"{abs(number):f}" if self.places else int(number)

    def show(self, value: Any) -> str:
        return shown(self.figure, None if value is None else Decimal(value))


@dataclass(frozen=True)
class Word:
    pattern: str = r"[a-z][a-z0-9_]{0,31}"
    example: str = "money_fund"
    choices: Sequence[str] = ()

    def read(self, text: Any) -> str:
        if self.choices:
            return cells.one_of(self.choices)(str(text))
        if not re.fullmatch(self.pattern, str(text)):
            raise ValueError(_("Write a code such as %(example)s.") % {"example": self.example})
        return str(text)

    def show(self, value: Any) -> str:
        return shown(Figure.CODE, value)


@dataclass(frozen=True)
class Hours:
    def read(self, value: Any) -> dict[str, str]:
        days = ("full_day", "half_day")
        hours = {day: str(value.get(day)) for day in days} if isinstance(value, Mapping) else {}
        if not hours or not all(
            re.fullmatch("([01][0-9]|2[0-3]):[0-5][0-9]", hours[d]) for d in days
        ):
            raise ValueError(_("Give a time such as 15:00 for a full day and for a half day."))
        return hours

    def show(self, value: Any) -> str:
        return _("%(full_day)s; %(half_day)s on a half day") % value


@dataclass(frozen=True)
class Table:
    columns: Mapping[str, Number | Word]
    identity: Sequence[str]  # the columns that tell one row from another
    optional: Sequence[str] = ()

    def read(self, value: Any) -> list[dict[str, Any]]:
        """Name every bad cell, and not only the first. An empty row is left out."""
        if not isinstance(value, list | tuple) or not all(isinstance(r, Mapping) for r in value):
            raise ValueError(_("This rule is a table."))
        rows: dict[tuple[Any, ...], dict[str, Any]] = {}
        problems = []
        for number, texts in enumerate(value, start=1):
            given = {name: text for name, text in texts.items() if text not in (None, "")}
            if not given:
                continue
            row, causes = self._read_row(given)
            if not causes and rows.setdefault(self.identify(row), row) is not row:
                causes = [_("An earlier row is for the same thing.")]
            problems += [_("Row %(row)s: %(cause)s") % {"row": number, "cause": c} for c in causes]
        if not problems and not 0 < len(rows) <= MOST_ROWS:
            problems = [_("A table has from 1 to %(most)s rows.") % {"most": MOST_ROWS}]
        if problems:
            raise ValueError(" ".join(problems))
        return list(rows.values())

    def _read_row(self, given: Mapping[str, Any]) -> tuple[dict[str, Any], list[str]]:
        row = {}
        causes = [
            _("There is no column %(name)s.") % {"name": name}
            for name in given
            if name not in self.columns
        ]
        for name, shape in self.columns.items():
            try:
                if name in given:
                    row[name] = shape.read(given[name])
                elif name not in self.optional:
                    raise ValueError(_("It is missing."))
            except ValueError as error:
                causes.append(f"{titles.COLUMNS.get(name, name)}: {error}")
        return row, causes

    def identify(self, row: Mapping[str, Any]) -> tuple[Any, ...]:
        """An empty number counts as zero, and 1.30 is 1.3."""
        return tuple(
            Decimal(row.get(name, 0)) if isinstance(self.columns[name], Number) else row.get(name)
            for name in self.identity
        )

    def show(self, value: Any) -> str:
        return _("A table of %(rows)s rows") % {"rows": len(value)}


Shape = Number | Hours | Table
