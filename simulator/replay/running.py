"""Plays a scenario through the system's own feeds and timetable."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from itertools import groupby

from clearing_portal.access.actors import Actor
from clearing_portal.actions import action
from clearing_portal.calendar.business_days import moment
from clearing_portal.calendar.queries import on_or_after
from clearing_portal.clock.queries import held_at
from clearing_portal.loading.documents import Document, FileRefused, Report, Row, Sheet
from clearing_portal.loading.operations import apply, load_sheets
from clearing_portal.obligations.queries import unsettled
from clearing_portal.refusals import Refusal
from clearing_portal.rulebook.queries import rulebook_on
from clearing_portal.timetable import operations as timetable
from simulator.passing_time import run_until
from simulator.replay.scenario import Happening, Scenario, naming

REPLAY = Actor("(replay)")
JUST_BEFORE = timedelta(microseconds=1)

Release = tuple[str, str, list[Sheet]]  # a file's name and kind, and its rows of one date


def run(scenario: Scenario) -> None:
    start, end = moment(scenario.start, time.min), moment(scenario.end, time.max)
    with held_at(start):
        releases = _load_reference_data(scenario)
        timetable.plan()
    happenings: dict[datetime, list[Happening]] = defaultdict(list)
    for happening in sorted(scenario.happenings, key=lambda each: each.feed.rank):
        happenings[happening.at or start].append(happening)
    for at in sorted(at for at in {*releases, *happenings} if at <= end):
        run_until(at)
        with held_at(at):
            for name, kind, sheets in releases.get(at, []):
                with naming(name):
                    load_sheets(actor=REPLAY, name=name, kind=kind, sheets=sheets)
            for _feed, batch in groupby(happenings.get(at, []), key=lambda each: each.feed):
                _play(list(batch))
    run_until(end)
    if beyond := sum(len(each) for at, each in happenings.items() if at > end):
        scenario.warnings.append(f"Trades and movements after `end` were left out: {beyond}.")


def _load_reference_data(scenario: Scenario) -> dict[datetime, list[Release]]:
    """Load what has no date, and say when each dated row becomes known."""
    first = min([moment(scenario.start, time.min), *(h.at for h in scenario.happenings if h.at)])
    releases: dict[datetime, list[Release]] = defaultdict(list)
    # A risk file comes after the contracts file, whose codes it takes.
    in_order = sorted(scenario.documents, key=lambda each: max(s.feed.rank for s in each[1].sheets))
    for name, document in in_order:
        by_day: dict[date, list[Sheet]] = defaultdict(list)
        for sheet in document.resolved():
            if "date" not in sheet.feed.key:
                with naming(name):
                    load_sheets(actor=REPLAY, name=name, kind=sheet.feed.kind, sheets=[sheet])
                continue
            rows: dict[date, list[Row]] = defaultdict(list)
            for row in sheet.rows:
                rows[row["date"] if row["date"] >= scenario.start else date.min].append(row)
            for day, its_rows in rows.items():
                by_day[day].append(Sheet(sheet.feed, its_rows))
        for day, sheets in sorted(by_day.items()):
            if day <= scenario.end:
                known_at = first if day == date.min else _day_end(day) - JUST_BEFORE
                releases[known_at].append((name, document.kind, sheets))
    return releases


def _day_end(day: date) -> datetime:
    return min(rules.hour("hours.day_end") for rules in rulebook_on(on_or_after(day)).values())


def _play(batch: Sequence[Happening]) -> None:
    """One by one. For speed, together where all are sound and no call could tell the difference."""
    if len({each.reference for each in batch}) == len(batch) > 1 and not unsettled().exists():
        with action(REPLAY), suppress(FileRefused):
            _apply(batch)
            return
    for happening in batch:
        with suppress(Refusal), action(REPLAY, reference=happening.reference):
            try:
                _apply([happening])
            except FileRefused as refusal:
                causes = " ".join(f"{each.column}: {each.cause}" for each in refusal.problems)
                raise Refusal(f"{happening.feed.kind}.refused", causes) from None


def _apply(batch: Sequence[Happening]) -> None:
    feed = batch[0].feed
    report = Report(problems=[problem for each in batch for problem in each.problems])
    sheet = Sheet(feed, [each.row for each in batch if each.row])
    apply(Document(feed.kind, [sheet]), report, name=batch[0].file)
