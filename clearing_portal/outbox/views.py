from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.actors import Actor
from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import OPERATORS
from clearing_portal.outbox import operations
from clearing_portal.outbox.models import OutgoingMessage
from clearing_portal.web.forms import PortalForm
from clearing_portal.web.operations import Done, Operation, register


class ConfirmationForm(PortalForm):
    confirmation = forms.CharField(
        label=_("How it was sent"), max_length=500, help_text=_("Such as the letter's number.")
    )


@register
class ConfirmMessage(Operation):
    name = "confirm-message"
    path = "outbox/<key>/confirm/"
    title = _("Confirm that it was sent")
    button = _("Confirm")
    roles = OPERATORS
    subject = "outbox"
    form_class = ConfirmationForm

    def offered(self, subject: OutgoingMessage, user: PortalUser) -> bool:
        return not subject.confirmed_at

    def perform(self, actor: Actor, data: dict[str, Any], subject: OutgoingMessage) -> Done:
        message = operations.confirm(actor=actor, message_id=subject.pk, **data)
        return Done(_("The message is confirmed."), "outbox", message)
