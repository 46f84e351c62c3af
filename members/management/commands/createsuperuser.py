from typing import Any

from django.core.management import BaseCommand, CommandError


class Command(BaseCommand):
    help = "There are no superusers. See add_user."

    def handle(self, *args: Any, **options: Any) -> None:
        raise CommandError("There are no superusers. Use: add_user NAME --role administrator")
