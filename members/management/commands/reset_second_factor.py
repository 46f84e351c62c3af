from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from clearing_portal.access.actors import COMMAND_LINE
from clearing_portal.actions import action
from clearing_portal.services.schema import ensure_schema
from members.users.models import User
from members.users.operations import reset_second_factor


class Command(BaseCommand):
    help = "Let a user set up a new authenticator app, when no two administrators can sign in."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")

    def handle(self, *args: Any, username: str, **options: Any) -> None:
        ensure_schema()
        user = User.objects.filter(username=username).first()
        if user is None:
            raise CommandError(f"There is no user {username}.")
        with action(COMMAND_LINE):
            reset_second_factor(user.pk)
        self.stdout.write(f"{username} sets up a new authenticator app at the next sign-in.")
