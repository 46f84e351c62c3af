from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import Model
from django.http import HttpRequest
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _
from simple_history.admin import SimpleHistoryAdmin

from clearing_portal.actions import action
from clearing_portal.audit import operations as audit
from clearing_portal.refusals import Refusal
from clearing_portal.web.pages import actor_of


class ReasonForm(forms.ModelForm):
    reason = forms.CharField(label=_("Reason for the change"), max_length=500)


class RecordAdmin(SimpleHistoryAdmin):
    """Only the `editable` fields change here, with a reason. Nothing is added or deleted.

    Whatever bears on money, rules, membership or rights goes through its own operation.
    """

    editable: tuple[str, ...] = ()
    form = ReasonForm
    actions = None
    history_list_display = ("actor",)

    def get_readonly_fields(self, request: HttpRequest, obj: Model | None = None) -> list[str]:
        return [field.name for field in self.model._meta.fields if field.name not in self.editable]

    def get_fields(self, request: HttpRequest, obj: Model | None = None) -> list[str]:
        changeable = [*self.editable, "reason"] if self.editable else []
        return [*self.get_readonly_fields(request, obj), *changeable]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return bool(self.editable) and super().has_change_permission(request, obj)

    def has_delete_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return False

    def changeform_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        try:
            return super().changeform_view(request, *args, **kwargs)
        except Refusal as refusal:
            self.message_user(request, str(refusal), messages.ERROR)
            return redirect(request.path)

    def history_form_view(self, request: HttpRequest, object_id: str, *args: Any) -> Any:
        """A past version can be read in the history. It cannot be put back."""
        return self.history_view(request, object_id)

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        with action(actor_of(request), reason=form.cleaned_data["reason"]):
            stored = self.model._default_manager.select_for_update().get(pk=obj.pk)
            for name in self.editable:
                setattr(stored, name, getattr(obj, name))
            stored.save()
            audit.record("record.changed", stored, record=str(stored))
