from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.db import models
from django_stubs_ext import StrOrPromise

from clearing_portal.calendar.business_days import ISTANBUL
from clearing_portal.figures import Figure, shown, written


def follow(record: Any, path: str) -> Any:
    for name in path.split("__"):
        record = getattr(record, name) if record is not None else None
    return record


@dataclass(frozen=True)
class Column:
    """One value of a record. `key` names it in the API, in exports and in the address."""

    key: str
    title: StrOrPromise
    figure: Figure = Figure.TEXT
    path: str = ""  # the lookup, if it differs from the key
    choices: type[models.TextChoices] | None = None
    options: Callable[[], list[tuple[str, str]]] | None = None  # for a filter, without choices
    link: tuple[str, str] | None = None  # a listing, and the path to its record's lookup value
    filter: bool = False
    listed: bool = True  # False keeps it out of tables, for the record's page, exports and API

    @property
    def lookup(self) -> str:
        return self.path or self.key

    def value(self, record: Any) -> Any:
        return follow(record, self.lookup)

    def shown(self, record: Any) -> str:
        value = self.value(record)
        if self.choices and value:
            return str(self.choices(value).label)
        return shown(self.figure, value)

    def written(self, record: Any) -> str:
        return written(self.figure, self.value(record))

    def as_data(self, record: Any) -> Any:
        """Amounts are strings, as a JSON number would pass through a float."""
        value = self.value(record)
        if value is None or self.figure in (Figure.FLAG, Figure.COUNT):
            return value
        if self.figure is Figure.MOMENT:
            return value.astimezone(ISTANBUL).isoformat()
        return written(self.figure, value)
