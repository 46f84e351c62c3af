from argparse import ArgumentParser
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from clearing_portal.access.actors import COMMAND_LINE
from clearing_portal.loading import operations, reading
from clearing_portal.loading.documents import FileRefused, Problem, Report
from clearing_portal.loading.registry import kinds
from clearing_portal.loading.writing import as_csv
from clearing_portal.refusals import Refusal
from clearing_portal.services.schema import ensure_schema


class Command(BaseCommand):
    help = "Load one file, whole or not at all."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--kind", default="", help=f"one of: {', '.join(kinds())}")
        parser.add_argument("--code", default="", help="the instrument of a price history")
        parser.add_argument(
            "--preview", action="store_true", help="store nothing; print what was read as CSV"
        )

    def handle(self, *args: Any, file: Path, kind: str, code: str, **options: Any) -> None:
        try:
            reading.check_size(file.stat().st_size)
            content = file.read_bytes()
            if options["preview"]:
                self._preview(content, kind, code)
            else:
                self._load(file.name, content, kind, code)
        except OSError as error:
            raise CommandError(f"{file}: {error.strerror}") from None
        except FileRefused as refusal:
            problems = (f"{file.name}, {problem}" for problem in refusal.problems)
            raise CommandError("\n".join([str(refusal), *problems])) from None
        except Refusal as refusal:
            raise CommandError(refusal) from None

    def _preview(self, content: bytes, kind: str, code: str) -> None:
        report = Report()
        document = reading.read(content, report, kind=kind, code=code)
        if report.problems:
            raise FileRefused(report.problems)
        self._warn(report.warnings)
        self.stdout.write(as_csv(document), ending="")

    def _load(self, name: str, content: bytes, kind: str, code: str) -> None:
        ensure_schema()
        outcome = operations.load_file(
            actor=COMMAND_LINE, name=name, content=content, kind=kind, code=code
        )
        load = outcome.load
        assert load is not None
        if outcome.repeated:
            self.stdout.write(f"{name} was loaded before. Nothing changed.")
            return
        self._warn(Problem(**warning) for warning in load.warnings)
        place = " into the demo" if settings.DEMO else ""
        self.stdout.write(
            f"Loaded {name} as {load.kind}{place}. "
            f"Rows stored: {load.stored}; known already: {load.known}."
        )

    def _warn(self, warnings: Iterable[Problem]) -> None:
        for warning in warnings:
            self.stderr.write(f"Warning: {warning}")
