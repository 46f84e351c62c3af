"""Events, exceptions and step results are stored as a name with data, and worded when shown."""

import re
from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import Any

from django_stubs_ext import StrOrPromise

from clearing_portal.figures import number

_sentences: dict[str, StrOrPromise] = {}
_describers: dict[str, Callable[[Any], str]] = {}
AMOUNT_KEY = re.compile(r"(^|_)(amount|quantity)$")


def register(sentences: Mapping[str, StrOrPromise]) -> None:
    _sentences.update(sentences)


def register_part(key: str, describe: Callable[[Any], str]) -> None:
    """Word the data under this key, in any sentence, with a function."""
    _describers[key] = describe


def names(containing: str = "") -> list[str]:
    return sorted(name for name, text in _sentences.items() if containing.lower() in text.lower())


def word(name: str, data: Mapping[str, Any]) -> str:
    """Fill a sentence in. A value under a key ending in `amount` or `quantity` is a number."""
    values = {
        key: number(Decimal(value), 2) if AMOUNT_KEY.search(key) else value
        for key, value in data.items()
    }
    values |= {key: describe(data[key]) for key, describe in _describers.items() if key in data}
    return str(_sentences[name]) % values


def ensure_known(name: str, data: Mapping[str, Any]) -> None:
    """Fail when the record is written, not when somebody comes to read it."""
    word(name, data)
