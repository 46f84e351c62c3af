import sys
from argparse import ArgumentParser
from getpass import getpass
from typing import Any

from django.contrib.auth.hashers import make_password
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError

from clearing_portal.access.actors import COMMAND_LINE
from clearing_portal.access.roles import Role
from clearing_portal.refusals import Refusal
from clearing_portal.services.schema import ensure_schema
from members.institutions.models import Member
from members.users.operations import add_user


class Command(BaseCommand):
    help = "Add a user with roles. The password is asked for, or read from standard input."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--role", action="append", required=True, choices=Role.values)
        parser.add_argument("--member", help="the member's code, for a member's user")
        parser.add_argument("--email", default="")
        parser.add_argument("--name", default="")

    def handle(self, *args: Any, **options: Any) -> None:
        ensure_schema()
        member = Member.objects.filter(code=options["member"]).first()
        if options["member"] and not member:
            raise CommandError(f"There is no member {options['member']}.")
        try:
            user = add_user(
                actor=COMMAND_LINE,
                username=options["username"],
                password_hash=make_password(self._password()),
                name=options["name"],
                email=options["email"],
                member=member,
                roles=set(options["role"]),
            )
        except Refusal as refusal:
            raise CommandError(refusal) from None
        self.stdout.write(f"Added {user.username}: {user.role_names}.")

    def _password(self) -> str:
        if sys.stdin.isatty():
            password = getpass()
            if getpass("Again: ") != password:
                raise CommandError("The two passwords differ.")
        else:
            password = sys.stdin.readline().rstrip("\r\n")
        try:
            validate_password(password)
        except ValidationError as error:
            raise CommandError(" ".join(error.messages)) from None
        return password
