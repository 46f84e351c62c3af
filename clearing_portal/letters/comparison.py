"""A letter's table of the old against the new."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from django_stubs_ext import StrOrPromise

from clearing_portal.letters import queries
from clearing_portal.letters.models import Amendment, GeneralLetter
from clearing_portal.rulebook import titles
from clearing_portal.rulebook.catalogue import SHAPES
from clearing_portal.rulebook.models import RuleValue
from clearing_portal.rulebook.rules import in_force
from clearing_portal.rulebook.shapes import Table
from clearing_portal.rulebook.standing import last_day


@dataclass(frozen=True)
class Difference:
    """One row of a table that was added, changed or removed. A side that lacks it is empty."""

    row: str
    old: list[tuple[StrOrPromise, str]]
    new: list[tuple[StrOrPromise, str]]


@dataclass(frozen=True)
class Comparison:
    amendment: Amendment
    old: RuleValue
    new: RuleValue
    until: date | None
    differences: list[Difference]

    def as_data(self) -> dict[str, Any]:
        return {
            "change": str(self.amendment.pk),
            "market": self.new.market,
            "key": self.new.key,
            "from": self.new.effective_from,
            "until": self.until,
            "article": self.new.article,
            "basis": self.new.basis,
            "old": self.old.value,
            "new": self.new.value,
        }


def compare(letter: GeneralLetter) -> list[Comparison]:
    """The old value is what would apply without the change, so a step follows the one before."""
    rulebook = queries.rulebook_with(letter)
    comparisons = []
    for amendment in queries.amendments_of(letter):
        new, day = amendment.as_rule(), amendment.effective_from
        others = [v for v in rulebook[new.market] if v.pk or v.effective_from != day]
        old = in_force(others, day)[new.key]
        shape = SHAPES[new.key]
        rows = _differences(shape, old.value or [], new.value) if isinstance(shape, Table) else []
        comparisons.append(Comparison(amendment, old, new, last_day(new, others), rows))
    return comparisons


def _differences(table: Table, old: Any, new: Any) -> list[Difference]:
    before, after = ({table.identify(row): row for row in rows} for rows in (old, new))
    differences = []
    for identity, row in (before | after).items():
        sides = [_cells(table, rows.get(identity)) for rows in (before, after)]
        if all(sides):
            sides = [[cell for cell in sides[i] if cell not in sides[1 - i]] for i in (0, 1)]
        if any(sides):
            name = "; ".join(
                f"{titles.COLUMNS[column]}: {table.columns[column].show(row[column])}"
                for column in table.identity
                if column in row
            )
            differences.append(Difference(name, *sides))
    return differences


def _cells(table: Table, row: dict[str, Any] | None) -> list[tuple[StrOrPromise, str]]:
    return [
        (titles.COLUMNS[name], shape.show(row.get(name)))
        for name, shape in table.columns.items()
        if row and name not in table.identity
    ]
