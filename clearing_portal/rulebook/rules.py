"""The rules of one market on one date, as an immutable value."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date, datetime, time
from decimal import Decimal
from types import MappingProxyType
from typing import Any, Protocol, TypeVar

from clearing_portal.calendar.business_days import PUBLISHED, Calendar, moment


@dataclass(frozen=True)
class Rule:
    value: Any
    article: str


class Dated(Protocol):
    @property
    def key(self) -> str: ...

    @property
    def effective_from(self) -> date | None: ...


D = TypeVar("D", bound=Dated)


def in_force(values: Iterable[D], day: date) -> dict[str, D]:
    """A value applies from its date until the next. The earliest also serves earlier dates.

    `values` are of one market, in the order of their entry: of two with one date, the later wins.
    """
    chosen: dict[str, D] = {}
    earliest: dict[str, date] = {}
    for value in sorted(values, key=lambda value: value.effective_from or date.min):
        since = value.effective_from or date.min
        if since == earliest.setdefault(value.key, since) or since <= day:
            chosen[value.key] = value
    return chosen


def frozen(value: Any) -> Any:
    if isinstance(value, dict):
        return MappingProxyType({key: frozen(item) for key, item in value.items()})
    return tuple(map(frozen, value)) if isinstance(value, list) else value


@dataclass(frozen=True)
class Rules:
    market: str
    day: date
    by_key: Mapping[str, Rule]
    calendar: Calendar = PUBLISHED

    def __contains__(self, key: str) -> bool:
        return key in self.by_key

    def article(self, key: str) -> str:
        return self.by_key[key].article

    def number(self, key: str) -> Decimal:
        return Decimal(self.by_key[key].value)

    def is_set(self, key: str) -> bool:
        return key in self.by_key and self.by_key[key].value is not None

    def number_or_zero(self, key: str) -> Decimal:
        """An amount or a rate that is unset counts as none."""
        return self.number(key) if self.is_set(key) else Decimal(0)

    def count(self, key: str) -> int:
        return int(self.by_key[key].value)

    def table(self, key: str) -> tuple[Mapping[str, Any], ...]:
        return tuple(self.by_key[key].value)

    def hour(self, key: str) -> datetime:
        """The moment on this day, which has its own hours if it is a half day or is extended."""
        kind_of_day = "half_day" if self.calendar.is_half_day(self.day) else "full_day"
        usual = time.fromisoformat(self.by_key[key].value[kind_of_day])
        extended = self.calendar.extensions.get((self.market, key, self.day), usual)
        return moment(self.day, max(usual, extended))

    def hours(self) -> dict[str, datetime]:
        return {
            key: self.hour(key)
            for key, rule in self.by_key.items()
            if key.startswith("hours.") and rule.value
        }
