"""How each kind of value is written for people, and in files."""

from datetime import date, datetime
from decimal import ROUND_HALF_UP, Decimal
from enum import StrEnum
from typing import Any

from django.utils import formats, timezone
from django.utils.dateformat import format as format_date
from django.utils.translation import gettext as _

from clearing_portal.money import decimal_places, plain, to_kurus

MOST_PLACES_SHOWN = 6
NOTHING = "–"


class Figure(StrEnum):
    TEXT = "text"
    CODE = "code"
    STATUS = "status"
    FLAG = "flag"
    LIRA = "lira"
    QUANTITY = "quantity"  # or a price: two decimals at least, and its unit is named beside it
    NUMBER = "number"
    COUNT = "count"
    SHARE = "share"  # a fraction, shown in percent
    DATE = "date"
    MOMENT = "moment"

    @property
    def numeric(self) -> bool:
        return self in (Figure.LIRA, Figure.QUANTITY, Figure.NUMBER, Figure.COUNT, Figure.SHARE)


def number(value: Decimal | int | float, least_places: int = 0) -> str:
    exact = Decimal(str(value))
    places = max(least_places, min(decimal_places(exact), MOST_PLACES_SHOWN))
    rounded = exact.quantize(Decimal(10) ** -places, ROUND_HALF_UP) + 0
    text = formats.number_format(rounded, places, use_l10n=True, force_grouping=True)
    return text.replace("-", "−")


def amount(value: Decimal, asset: str = "TRY") -> str:
    """A quantity with its asset, as a sentence would have it."""
    return f"{number(value, 2)} {asset}"


def shown(figure: Figure, value: Any) -> str:
    """The value in the reader's language."""
    if value is None or value == "":
        return NOTHING
    match figure:
        case Figure.LIRA:
            return amount(to_kurus(Decimal(value)))
        case Figure.QUANTITY:
            return number(value, 2)
        case Figure.NUMBER | Figure.COUNT:
            return number(value)
        case Figure.SHARE:
            return _("%(number)s%%") % {"number": number(Decimal(str(value)) * 100)}
        case Figure.DATE:
            return format_date(value, "j M Y")
        case Figure.MOMENT:
            return format_date(timezone.localtime(value), "j M Y, H:i:s")
        case Figure.FLAG:
            return _("Yes") if value else _("No")
    return str(value)


def written(figure: Figure, value: Any) -> str:
    """The value in a report: a decimal point, ISO dates, Istanbul time."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, datetime):
        return f"{timezone.localtime(value):%Y-%m-%d %H:%M:%S}"
    if isinstance(value, date):
        return value.isoformat()
    if figure is Figure.LIRA:
        return f"{to_kurus(Decimal(value)):f}"
    if figure is Figure.QUANTITY and decimal_places(value) <= 2:
        return f"{to_kurus(value):f}"
    return plain(Decimal(str(value))) if figure.numeric else str(value)
