from argparse import ArgumentParser
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError
from django.utils.translation import gettext as _

from clearing_portal.access.actors import COMMAND_LINE
from clearing_portal.refusals import Refusal
from clearing_portal.seals import checks, operations
from clearing_portal.seals.models import Verification
from clearing_portal.seals.views import HashField
from clearing_portal.services.schema import ensure_schema


class Command(BaseCommand):
    help = "Check the seals and the ledger, and name the first record group that was altered."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--hash", default="", help="a seal's hash that was kept elsewhere")
        parser.add_argument(
            "--read-only", action="store_true", help="do not record the check, as on a replica"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            kept = HashField(required=False).clean(options["hash"])
            ensure_schema()
            if options["read_only"]:
                verification = checks.check_everything(kept)
            else:
                verification = operations.verify(actor=COMMAND_LINE, kept_digest=kept)
        except ValidationError as error:
            raise CommandError(error.messages[0], returncode=2) from None
        except Refusal as refusal:
            raise CommandError(refusal, returncode=2) from None
        self._report(verification)

    def _report(self, verification: Verification) -> None:
        figures = vars(verification)
        self.stdout.write(
            _("Seals: %(seals)s. Sealed rows: %(rows)s. Ledger entries: %(entries)s.") % figures
        )
        if verification.findings:
            raise CommandError("\n".join(verification.sentences))
        if verification.seals:
            self.stdout.write(_("Sealed up to %(last_date)s: %(last_digest)s") % figures)
            self.stdout.write(_("The seals and the ledger are intact."))
        else:
            self.stdout.write(_("The ledger is intact. No day has been sealed yet."))
