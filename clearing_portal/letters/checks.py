"""What keeps a letter from being issued. Asked on its page, on entry and again on approval."""

from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from clearing_portal.calendar.queries import current_calendar
from clearing_portal.figures import Figure, shown
from clearing_portal.letters import queries
from clearing_portal.letters.models import GeneralLetter
from clearing_portal.refusals import Refusal
from clearing_portal.rulebook import titles
from clearing_portal.rulebook.catalogue import SHAPES
from clearing_portal.rulebook.consistency import conflicts
from clearing_portal.rulebook.models import RuleValue
from clearing_portal.rulebook.queries import rules_from


def checked_value(market: str, key: str, effective_from: date, value: Any, today: date) -> Any:
    """The value as the rulebook stores it."""
    if key not in SHAPES or not RuleValue.objects.filter(market=market, key=key).exists():
        raise Refusal("letter.rule", _("That market has no such rule."))
    current_calendar().is_business_day(effective_from)  # refuses a date beyond the calendar
    if effective_from <= today:
        raise Refusal("letter.backdated", _backdated(market, key, effective_from))
    try:
        return SHAPES[key].read(value)
    except ValueError as error:
        raise Refusal("letter.value", str(error)) from None


def problems(letter: GeneralLetter, today: date) -> list[str]:
    amendments = queries.amendments_of(letter)
    if not amendments:
        return [_("The letter changes nothing yet.")]
    found = [
        _backdated(each.market, each.key, each.effective_from)
        for each in amendments
        if each.effective_from <= today
    ]
    calendar = current_calendar()
    for market, values in queries.rulebook_with(letter).items():
        first = min(each.effective_from for each in amendments if each.market == market)
        # Later letters and extensions that are approved already must still fit.
        days = {value.effective_from for value in values if value.effective_from}
        days |= {day for _market, _key, day in calendar.extensions}
        seen: dict[str, date] = {}
        for day in sorted(day for day in days if day >= first):
            for conflict in conflicts(rules_from(values, market, day, calendar)):
                seen.setdefault(conflict, day)
        found += [
            f"{titles.of_market(market)}, {shown(Figure.DATE, day)}: {conflict}"
            for conflict, day in seen.items()
        ]
    return found


def _backdated(market: str, key: str, day: date) -> str:
    return _("%(rule)s cannot change from %(day)s. The earliest date is tomorrow.") % {
        "rule": titles.in_market(market, key),
        "day": shown(Figure.DATE, day),
    }
