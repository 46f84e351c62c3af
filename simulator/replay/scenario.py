"""A scenario's folder, read and checked before anything runs."""

import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date, datetime
from pathlib import Path

from clearing_portal.calendar.business_days import PUBLISHED
from clearing_portal.loading import cells, reading
from clearing_portal.loading.documents import Document, Feed, FileRefused, Problem, Report, Row
from clearing_portal.loading.registry import FEEDS
from clearing_portal.refusals import Refusal


class ScenarioError(Exception):
    pass


@dataclass(frozen=True)
class Happening:
    """A trade or a movement. One that could not be read has problems in place of a row."""

    file: str
    feed: Feed
    reference: str
    at: datetime | None
    row: Row | None
    problems: list[Problem]


@dataclass
class Scenario:
    start: date
    end: date
    documents: list[tuple[str, Document]] = field(default_factory=list)
    happenings: list[Happening] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


@contextmanager
def naming(file: str) -> Iterator[None]:
    """Turn a file's refusal into an error that names the file."""
    try:
        yield
    except FileRefused as refusal:
        raise ScenarioError("\n".join(f"{file}, {each}" for each in refusal.problems)) from None
    except (Refusal, tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        raise ScenarioError(f"{file}: {error}") from None
    except OSError as error:
        raise ScenarioError(f"{file}: {error.strerror}") from None


def read_scenario(folder: Path) -> Scenario:
    with naming(str(folder / "scenario.toml")):
        settings = tomllib.loads((folder / "scenario.toml").read_text("utf-8-sig"))
        start, end, included = (
            settings.get("start"),
            settings.get("end"),
            settings.get("include", []),
        )
        if type(start) is not date or type(end) is not date or start > end:
            raise ScenarioError("scenario.toml needs `start` and `end` dates, in that order.")
        if not isinstance(included, list) or not all(isinstance(name, str) for name in included):
            raise ScenarioError("`include` in scenario.toml must be a list of paths.")
        for day in (start, end):
            PUBLISHED.next_business_day(PUBLISHED.next_business_day(day))
    scenario = Scenario(start, end)
    own = [p for p in sorted(folder.iterdir()) if p.suffix.lower() in (".csv", ".xml", ".spn")]
    for path in dict.fromkeys(p.resolve() for p in [*own, *(folder / name for name in included)]):
        with naming(path.name):
            _read_file(path, scenario)
    return scenario


def _read_file(path: Path, scenario: Scenario) -> None:
    content, report = path.read_bytes(), Report()
    kind = path.stem if path.stem in FEEDS and not reading.is_xml(content) else ""
    if not reading.is_xml(content):
        feed, records = reading.read_records(content, report, kind=kind)
        if any(field.name == "at" for field in feed.fields):
            scenario.happenings += [_happening(path.name, feed, *record) for record in records]
            return _finish(path, scenario, report)
    report = Report()
    scenario.documents.append((path.name, reading.read(content, report, kind=kind)))
    _finish(path, scenario, report)


def _finish(path: Path, scenario: Scenario, report: Report) -> None:
    if report.problems:
        raise FileRefused(report.problems)
    scenario.warnings += [f"{path.name}, {warning}" for warning in report.warnings]


def _happening(file: str, feed: Feed, line: int, texts: dict[str, str]) -> Happening:
    report = Report()
    row = feed.read_row(line, texts, report)
    try:
        at = cells.moment(texts["at"].strip())
    except ValueError:
        at = None
    return Happening(
        file, feed, texts.get("id", f"{file}:{line}").strip(), at, row, report.problems
    )
