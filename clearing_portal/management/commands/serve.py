from django.conf import settings
from django.contrib.auth import get_user_model
from django.core.management import CommandError

from clearing_portal.clock.models import DemoClock
from clearing_portal.services.portal import PortalCommand
from clearing_portal.timetable import operations as timetable


class Command(PortalCommand):
    help = "Run the portal on the real clock, on loopback, until Ctrl-C."
    mode = "serve"

    def prepare(self) -> None:
        if settings.DEMO or DemoClock.objects.exists():
            raise CommandError("This is the demo's database. Use `make demo`, or another database.")
        timetable.plan()

    def welcome(self) -> None:
        if not get_user_model().objects.exists():
            self.say("Nobody can sign in yet. In another terminal, add the first users:")
            self.say("  .venv/bin/python manage.py add_user NAME --role operations")
