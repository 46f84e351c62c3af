import getpass
from typing import Any

from django.contrib.auth.management.commands import changepassword

from clearing_portal.access.actors import COMMAND_LINE
from clearing_portal.actions import action
from members.signin.operations import recover
from members.users.models import User


class Command(changepassword.Command):
    """Django's command, with its use on record and the old ways in closed."""

    def handle(self, *args: Any, **options: Any) -> Any:
        outcome = super().handle(*args, **options)
        user = User.objects.get(username=options["username"] or getpass.getuser())
        with action(COMMAND_LINE):
            recover(user)
        return outcome
