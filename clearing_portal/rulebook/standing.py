"""The rulebook as it stood on a date, for the page and the API."""

from dataclasses import dataclass
from datetime import date, time

from clearing_portal.calendar.business_days import DAY
from clearing_portal.calendar.queries import current_calendar
from clearing_portal.rulebook import titles
from clearing_portal.rulebook.models import RuleValue
from clearing_portal.rulebook.queries import values_of
from clearing_portal.rulebook.rules import in_force


@dataclass(frozen=True)
class Standing:
    rule: RuleValue
    until: date | None  # the last day before another value
    before_its_date: bool  # nothing older is known, so it serves this day too
    extended_to: time | None


def last_day(value: RuleValue, values: list[RuleValue]) -> date | None:
    since = value.effective_from or date.min
    dates = [v.effective_from for v in values if v.key == value.key and v.effective_from]
    return min((day - DAY for day in dates if day > since), default=None)


def standing_on(day: date, market: str = "") -> list[Standing]:
    extensions = current_calendar().extensions
    order = {key: place for place, key in enumerate(titles.RULES)}
    found = []
    for each in [market] if market else titles.RuleMarket.values:
        values = values_of(each)
        rules = sorted(in_force(values, day).values(), key=lambda v: order.get(v.key, len(order)))
        found += [
            Standing(
                rule,
                last_day(rule, values),
                day < (rule.effective_from or date.min),
                extensions.get((each, rule.key, day)),
            )
            for rule in rules
        ]
    return found
