"""Readers for one cell. Each returns a value, or raises ValueError with the cause."""

import re
from collections.abc import Callable, Iterable
from datetime import date, datetime
from decimal import Decimal

from django.utils.translation import gettext as _

from clearing_portal.calendar.business_days import ISTANBUL
from clearing_portal.money import decimal_places

NUMBER = re.compile(r"[+-]?[0-9]+(\.[0-9]+)?")
DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")
MOMENT = re.compile(DATE.pattern + r"[T ][0-9]{2}:[0-9]{2}.*")
CODE = re.compile(r"\w[\w.:+-]{0,63}")
CONTROL = re.compile(r"[\x00-\x1f\x7f]")
YEARS = range(1900, 2200)


def _bad(template: str, cell: str, **more: object) -> ValueError:
    return ValueError(template % {"cell": f"'{CONTROL.sub('?', cell[:40])}'", **more})


def text(cell: str) -> str:
    if len(cell) > 200 or CONTROL.search(cell):
        raise _bad(_("%(cell)s must be one line of at most 200 characters."), cell)
    return cell


def reference(cell: str) -> str:
    """A sender's id."""
    if len(text(cell)) > 100:
        raise _bad(_("%(cell)s is longer than 100 characters."), cell)
    return cell


def code(cell: str) -> str:
    if not CODE.fullmatch(cell):
        raise _bad(_("%(cell)s is not a code: up to 64 letters, digits and _ . : + -"), cell)
    return cell


def one_of(choices: Iterable[str]) -> Callable[[str], str]:
    allowed = [str(choice) for choice in choices]

    def read(cell: str) -> str:
        if cell.lower() not in allowed:
            raise _bad(_("%(cell)s is not one of %(all)s."), cell, all=", ".join(allowed))
        return cell.lower()

    return read


def number(
    *, places: int, digits: int = 12, least: int | None = None, above: int | None = None
) -> Callable[[str], Decimal]:
    """A number with a decimal point, at most `digits` before it and `places` after."""

    def read(cell: str) -> Decimal:
        if not NUMBER.fullmatch(cell):
            raise _bad(_("%(cell)s is not a number such as 1500 or 1500.25."), cell)
        value = Decimal(cell)
        if value.adjusted() >= digits:
            raise _bad(_("%(cell)s is too large."), cell)
        if "." in cell and decimal_places(value) > places:
            if not places:
                raise _bad(_("%(cell)s is not a whole number."), cell)
            raise _bad(_("%(cell)s has more than %(places)s decimals."), cell, places=places)
        if above is not None and value <= above:
            raise _bad(_("%(cell)s must be above %(limit)s."), cell, limit=above)
        if least is not None and value < least:
            raise _bad(_("%(cell)s must not be below %(limit)s."), cell, limit=least)
        return value

    return read


def day(cell: str) -> date:
    try:
        if DATE.fullmatch(cell) and int(cell[:4]) in YEARS:
            return date.fromisoformat(cell)
    except ValueError:
        pass
    raise _bad(_("%(cell)s is not a date such as 2026-09-28."), cell)


def moment(cell: str) -> datetime:
    """Istanbul time, unless the cell gives an offset."""
    try:
        if MOMENT.fullmatch(cell) and int(cell[:4]) in YEARS:
            value = datetime.fromisoformat(cell)
            return value.astimezone(ISTANBUL) if value.tzinfo else value.replace(tzinfo=ISTANBUL)
    except ValueError:
        pass
    raise _bad(_("%(cell)s is not a time such as 2026-09-28 10:30:00."), cell)
