import signal
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError
from django.db import DatabaseError

from simulator.passing_time import StepFailed
from simulator.replay import running
from simulator.replay.reports import write_reports
from simulator.replay.scenario import ScenarioError, naming, read_scenario
from simulator.replay.scratch import scratch_database


class Command(BaseCommand):
    help = "Run whole clearing days in a scratch database, and write the reports."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("folder", type=Path, help="holds scenario.toml and the input files")
        parser.add_argument("--out", type=Path, required=True, help="the folder for the reports")

    def handle(self, *args: Any, folder: Path, out: Path, **options: Any) -> None:
        settings.DEMO = False  # a demo on the same home must not lend its simulated world
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))  # so that the scratch is dropped
        try:
            scenario = read_scenario(folder)
            if out.resolve() == folder.resolve():
                raise ScenarioError("Write the reports to another folder than the scenario's.")
            with naming(str(out)):
                out.mkdir(parents=True, exist_ok=True)
            with scratch_database():
                running.run(scenario)
                with naming(str(out)):
                    write_reports(out)
        except (ScenarioError, StepFailed, DatabaseError) as error:
            raise CommandError(error) from None
        for warning in scenario.warnings:
            self.stderr.write(f"Warning: {warning}")
        self.stdout.write(f"Replayed {scenario.start} to {scenario.end}. The reports are in {out}.")
