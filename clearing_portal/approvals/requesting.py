"""The form page and API route that enter a request."""

from datetime import date
from decimal import Decimal
from typing import Any
from uuid import uuid4

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.db.models import Model
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import Roles
from clearing_portal.actions import action
from clearing_portal.approvals import operations as approvals
from clearing_portal.approvals.models import ApprovalStatus
from clearing_portal.approvals.registry import Payload, RequestKind
from clearing_portal.money import plain
from clearing_portal.web.forms import PortalForm
from clearing_portal.web.operations import Done, Operation


def new_reference() -> str:
    return uuid4().hex[:16]


class RequestForm(PortalForm):
    # The page sends its own id, so a form that is submitted twice is entered once.
    id = forms.RegexField(
        r"^[\w.:+-]+\Z",
        max_length=100,
        required=False,
        initial=new_reference,
        error_messages={"invalid": _("An id takes letters, digits and _ . : + - only.")},
        widget=forms.HiddenInput,
    )
    reason = forms.CharField(label=_("Note for the approver"), required=False, max_length=500)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["reason"] = self.fields.pop("reason")  # after a subclass's own fields


def _as_json(value: Any) -> Any:
    assert not isinstance(value, UploadedFile), "store the file, and send its number"
    if isinstance(value, Decimal):
        return plain(value)
    if isinstance(value, date):
        return value.isoformat()
    return value.pk if isinstance(value, Model) else value


def as_payload(fields: dict[str, Any]) -> Payload:
    """A record goes in by its number, and by name too, so that wording it costs no query."""
    names = {f"{key}_name": str(each) for key, each in fields.items() if isinstance(each, Model)}
    return {key: _as_json(value) for key, value in fields.items()} | names


class RequestOperation(Operation):
    """Enters a request of `kind`. Its payload is the form's fields, and the subject's number."""

    kind: RequestKind
    subject_key = ""  # what the payload calls the subject
    button = _("Send for approval")
    form_class: type[PortalForm] = RequestForm
    entered = _("Entered. Nothing changes until a second user approves.")

    @property
    def roles(self) -> Roles:  # type: ignore[override]
        return self.kind.makers

    def payload(self, data: dict[str, Any], subject: Any) -> Payload:
        fields = {name: value for name, value in data.items() if name not in ("id", "reason")}
        if self.subject_key:
            fields[self.subject_key] = subject
        return as_payload(fields)

    def perform(self, actor: Actor, data: dict[str, Any], subject: Any) -> Done:
        reference, reason = data["id"] or new_reference(), data["reason"]
        # One action, so that a refusal also undoes a document that came with the request.
        with action(actor, reason=reason, reference=reference):
            request = approvals.enter(
                actor=actor,
                kind=self.kind,
                payload=self.payload(data | {"id": reference}, subject),
                reference=reference,
                reason=reason,
            )
        if request.status != ApprovalStatus.PENDING:
            return Done(_("This request was entered before."), "approvals", request)
        return Done(self.entered, "approvals", request, 202)
