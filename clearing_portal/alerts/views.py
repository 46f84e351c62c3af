from typing import Any

from django.utils.translation import gettext_lazy as _

from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import RISK_DESK
from clearing_portal.alerts import operations
from clearing_portal.alerts.models import Alert
from clearing_portal.web.forms import NoteForm
from clearing_portal.web.operations import Done, Operation, register


@register
class CloseException(Operation):
    name = "close-exception"
    path = "exceptions/<key>/close/"
    title = _("Close an exception")
    button = _("Close it")
    roles = RISK_DESK
    subject = "exceptions"
    form_class = NoteForm

    def perform(self, actor: Actor, data: dict[str, Any], subject: Alert) -> Done:
        alert = operations.close(actor=actor, alert_id=subject.pk, note=data["note"])
        return Done(_("The exception was closed."), "exceptions", alert)
