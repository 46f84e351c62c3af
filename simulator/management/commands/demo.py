from typing import Any

from django.conf import settings
from django.core.management import CommandError
from django.db import connection

from clearing_portal.clock.models import DemoClock
from clearing_portal.clock.queries import system_time
from clearing_portal.services import home
from clearing_portal.services.portal import PortalCommand
from clearing_portal.timetable.models import StepRun
from members.institutions.models import Member
from members.users.models import User
from simulator.demo import cast, market, operations


class Command(PortalCommand):
    help = "Run a fictional market on a simulated clock, on loopback, until Ctrl-C."
    mode = "demo"

    def handle(self, *args: Any, **options: Any) -> None:
        settings.DEMO = True
        if settings.EMBEDDED_DATABASE:
            connection.settings_dict["NAME"] = "clearing_demo"
        super().handle(*args, **options)

    def prepare(self) -> None:
        if DemoClock.objects.exists():
            self.say("Found the demo market.")
        elif Member.objects.exists() or User.objects.exists() or StepRun.objects.exists():
            raise CommandError("This database is in use, and not by the demo. Give an empty one.")
        else:
            self.say("Creating the demo market ...")
            market.build(system_time().date(), self.say)
        operations.resume_clock()

    def welcome(self) -> None:
        self.say(f"Sign in with the password {cast.PASSWORD} as:")
        for username, role in cast.USERS.items():
            self.say(f"  {username:<16}{role.label}")
        self.say(f"\nThe data is in {home.path()}")

    def close(self) -> None:
        operations.pause_clock()
