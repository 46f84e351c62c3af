import getpass
from typing import Any

from django.contrib.auth.management.commands import changepassword

from clearing_portal.access.actors import COMMAND_LINE
from clearing_portal.actions import action
from clearing_portal.audit import operations as audit
from members.users.models import User


class Command(changepassword.Command):
    """Django's command, with its use on record."""

    def handle(self, *args: Any, **options: Any) -> Any:
        outcome = super().handle(*args, **options)
        user = User.objects.get(username=options["username"] or getpass.getuser())
        with action(COMMAND_LINE):
            audit.record(
                "user.password_changed", user, member_id=user.member_id, username=user.username
            )
        return outcome
