"""The command behind `demo` and `serve`: everything on one machine, until Ctrl-C."""

import signal
import socket
import time
from argparse import ArgumentParser
from contextlib import suppress
from http.client import HTTPConnection
from types import FrameType
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, call_command

from clearing_portal.services import home
from clearing_portal.services.processes import Processes, ProcessFailed

STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


class PortalCommand(BaseCommand):
    mode: str

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--port", type=int, default=settings.PORT, help="default: PORT or 8000")

    def prepare(self) -> None:
        """Make the migrated database ready to serve."""

    def welcome(self) -> None:
        """Say how to get in."""

    def close(self) -> None:
        """Finish, once the processes have stopped."""

    def say(self, text: str) -> None:
        self.stdout.write(text)
        self.stdout.flush()

    def handle(self, *args: Any, **options: Any) -> None:
        for stop in STOP_SIGNALS:
            signal.signal(stop, _interrupt)
        try:
            with suppress(KeyboardInterrupt), home.running(self.mode):
                self._run(options["port"])
        except (home.AlreadyRunning, ProcessFailed) as error:
            raise CommandError(error) from None
        self.say("Stopped. The data is kept.")

    def _run(self, port: int) -> None:
        _require_free(port)
        self.say("Starting PostgreSQL and migrating ...")
        call_command("migrate", verbosity=0)
        self.prepare()
        _require_free(port)  # again, as preparing can take a while
        self.say("Starting the broker, the web server, the worker and beat ...")
        environment = {"PORT": str(port), "CLEARING_DEMO": str(settings.DEMO)}
        try:
            with Processes(environment) as processes:
                processes.start_broker()
                processes.start_web(port)
                processes.start_worker()
                processes.start_beat()
                processes.wait_until(lambda: _serves_pages(port), "web")
                self.say(f"\nReady at http://127.0.0.1:{port}/\n")
                self.welcome()
                self.say("\nCtrl-C stops everything.")
                while True:
                    processes.check()
                    time.sleep(0.5)
        finally:
            self.close()


def _interrupt(number: int, frame: FrameType | None) -> None:
    for stop in STOP_SIGNALS:  # a second signal must not cut the clean-up short
        signal.signal(stop, lambda *_: None)
    raise KeyboardInterrupt


def _require_free(port: int) -> None:
    with socket.socket() as probe:
        probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            probe.bind(("127.0.0.1", port))
        except OSError:
            advice = f"Port {port} is in use. Choose another, for example PORT=8001."
            raise CommandError(advice) from None


def _serves_pages(port: int) -> bool:
    web = HTTPConnection("127.0.0.1", port, timeout=10)
    try:
        web.request("GET", "/")
        return web.getresponse().status < 500
    except OSError:
        return False
    finally:
        web.close()
