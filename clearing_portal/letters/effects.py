"""What a letter that is not yet issued would do. The apps that can tell register here."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple

from clearing_portal.calendar.queries import current_calendar
from clearing_portal.clock import queries as clock
from clearing_portal.explanations import Section
from clearing_portal.letters import checks, queries
from clearing_portal.letters.models import GeneralLetter
from clearing_portal.markets import Market
from clearing_portal.rulebook.queries import rules_from, values_of
from clearing_portal.rulebook.rules import Rules
from clearing_portal.snapshots import one_snapshot


class Stage(NamedTuple):
    """A date on which a letter takes effect, and the two rulebooks of that date, by market."""

    day: date
    without: Mapping[str, Rules]
    with_letter: Mapping[str, Rules]


@dataclass(frozen=True)
class Effect:
    day: date
    summary: str
    section: Section

    def as_data(self) -> dict[str, Any]:
        return {"from": self.day.isoformat(), "summary": self.summary, **self.section.as_data()}


FORECASTS: list[Callable[[Sequence[Stage]], list[Effect]]] = []


def effects_of(letter: GeneralLetter) -> list[Effect]:
    """There are none for a letter that is issued or discarded, or cannot be issued as it is."""
    if letter.issued_at or letter.discarded:
        return []
    with one_snapshot():
        if checks.problems(letter, clock.today()):
            return []
        stages = _stages(letter)
        effects = [effect for forecast in FORECASTS for effect in forecast(stages)]
    return sorted(effects, key=lambda effect: effect.day)


def _stages(letter: GeneralLetter) -> list[Stage]:
    calendar = current_calendar()
    without = {market: values_of(market) for market in Market.values}
    with_letter = without | queries.rulebook_with(letter)
    return [
        Stage(
            day,
            *(
                {market: rules_from(values[market], market, day, calendar) for market in without}
                for values in (without, with_letter)
            ),
        )
        for day in sorted({each.effective_from for each in queries.amendments_of(letter)})
    ]
