"""The rules of one market on one date, as an immutable value."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, datetime, time
from decimal import Decimal
from types import MappingProxyType
from typing import Any

from clearing_portal.calendar.business_days import is_half_day, moment


@dataclass(frozen=True)
class Rule:
    value: Any
    article: str


def frozen(value: Any) -> Any:
    if isinstance(value, dict):
        return MappingProxyType({key: frozen(item) for key, item in value.items()})
    return tuple(map(frozen, value)) if isinstance(value, list) else value


@dataclass(frozen=True)
class Rules:
    market: str
    day: date
    by_key: Mapping[str, Rule]

    def __contains__(self, key: str) -> bool:
        return key in self.by_key

    def article(self, key: str) -> str:
        return self.by_key[key].article

    def number(self, key: str) -> Decimal:
        return Decimal(self.by_key[key].value)

    def table(self, key: str) -> tuple[Mapping[str, Any], ...]:
        return tuple(self.by_key[key].value)

    def hour(self, key: str) -> datetime:
        """The moment on this day, which has its own hours if it is a half day."""
        hours = self.by_key[key].value
        return moment(
            self.day, time.fromisoformat(hours["half_day" if is_half_day(self.day) else "full_day"])
        )
