from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import SIGNED_IN
from clearing_portal.web.forms import NoteForm, PortalForm
from clearing_portal.web.operations import Done, Operation, register
from members.apikeys import operations
from members.apikeys.models import ApiKey


class KeyForm(PortalForm):
    name = forms.CharField(label=_("What it is for"), max_length=100)
    days = forms.IntegerField(
        label=_("Days until it expires"), initial=90, min_value=1, max_value=operations.LONGEST_DAYS
    )


@register
class CreateKey(Operation):
    name = "create-key"
    path = "api-keys/create/"
    title = _("Create a key")
    button = _("Create")
    roles = SIGNED_IN
    form_class = KeyForm
    by_api_key = False  # or a stolen key could outlive its own expiry

    def perform(self, actor: Actor, data: dict[str, Any], subject: None) -> Done:
        key, secret = operations.create_key(actor=actor, name=data["name"], days=data["days"])
        message = _("Copy the key now. It is not stored, and cannot be shown again.")
        return Done(message, "api-keys", key, status=201, secret=secret)


@register
class RevokeKey(Operation):
    name = "revoke-key"
    path = "api-keys/<key>/revoke/"
    title = _("Revoke a key")
    button = _("Revoke")
    roles = SIGNED_IN
    subject = "api-keys"
    form_class = NoteForm

    def perform(self, actor: Actor, data: dict[str, Any], subject: ApiKey) -> Done:
        key = operations.revoke_key(actor=actor, key_id=subject.pk, note=data["note"])
        return Done(_("The key was revoked."), "api-keys", key)
