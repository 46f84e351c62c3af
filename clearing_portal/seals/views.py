from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import OVERSEERS
from clearing_portal.seals import operations
from clearing_portal.web.forms import PortalForm
from clearing_portal.web.operations import Done, Operation, register


class HashField(forms.RegexField):
    def __init__(self, **options: Any) -> None:
        invalid = _("A hash has 64 characters, from 0 to 9 and a to f.")
        super().__init__(
            r"^[0-9a-fA-F]{64}\Z", strip=True, error_messages={"invalid": invalid}, **options
        )

    def clean(self, value: Any) -> str:
        return str(super().clean(value)).lower()


class VerifyForm(PortalForm):
    hash = HashField(
        label=_("A hash that you kept (optional)"),
        required=False,
        help_text=_("It shows that the seals up to its day were not made again since."),
    )


@register
class Verify(Operation):
    name = "verify"
    path = "verify/"
    title = _("Verify the records")
    button = _("Verify")
    intro = _("Hashes every sealed record again, and adds up the whole ledger.")
    roles = OVERSEERS
    form_class = VerifyForm

    def perform(self, actor: Actor, data: dict[str, Any], subject: None) -> Done:
        verification = operations.verify(actor=actor, kept_digest=data["hash"])
        return Done(_("The check has run."), "verifications", verification)
