from typing import Any
from uuid import uuid4

from django import forms
from django.contrib import admin, messages
from django.contrib.auth.hashers import make_password
from django.contrib.auth.password_validation import validate_password
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import Role
from clearing_portal.actions import action
from clearing_portal.approvals import operations as approvals
from clearing_portal.audit.back_office import ReasonForm, RecordAdmin
from clearing_portal.web.pages import actor_of
from members.users import operations
from members.users.approvals import RIGHTS
from members.users.models import User

RIGHTS_FIELDS = ("roles", "email", "is_active")


class UserForm(ReasonForm):
    roles = forms.MultipleChoiceField(
        label=_("Roles"),
        choices=Role.choices,
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text=_(
            "Roles, e-mail address and standing change when a second administrator approves."
        ),
    )


class NewUserForm(UserForm):
    first_password = forms.CharField(
        label=_("First password"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
        validators=[validate_password],
    )


@admin.register(User)
class UserAdmin(RecordAdmin):
    """Nobody sets another's password here: it would let one person be both maker and approver."""

    list_display = ("username", "name", "member", "role_names", "is_active")
    list_filter = ("is_active",)
    list_select_related = ("member",)
    search_fields = ("username", "name", "email")
    editable = ("name",)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return self.has_change_permission(request)

    def get_form(self, request: HttpRequest, obj: Any = None, **kwargs: Any) -> Any:
        return super().get_form(request, obj, **kwargs, form=UserForm if obj else NewUserForm)

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["username", "member"] if obj else []

    def get_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        rest = ["is_active"] if obj else ["first_password"]
        return ["username", "name", "member", "roles", "email", *rest, "reason"]

    def response_change(self, request: HttpRequest, obj: User) -> HttpResponse:
        """Without Django's "changed successfully": a change of rights has only been asked for."""
        return redirect("admin:members_user_changelist")

    def save_model(self, request: HttpRequest, obj: User, form: Any, change: bool) -> None:
        actor, reason = actor_of(request), form.cleaned_data["reason"]
        with action(actor, reason=reason):
            if not change:
                obj.pk = operations.add_user(
                    actor=actor,
                    username=obj.username,
                    password_hash=make_password(form.cleaned_data["first_password"]),
                    name=obj.name,
                    member=obj.member,
                ).pk
            elif "name" in form.changed_data:
                super().save_model(request, obj, form, change)
                self.message_user(request, _("The name was changed."))
            if set(form.changed_data) & set(RIGHTS_FIELDS):
                payload = {
                    "user": obj.pk,
                    "username": obj.username,
                    "member": obj.member.code if obj.member else "",
                    **{name: getattr(obj, name) for name in RIGHTS_FIELDS},
                }
                approvals.enter(
                    actor=actor, kind=RIGHTS, payload=payload, reference=uuid4().hex, reason=reason
                )
                waiting = _("The rights change when a second administrator approves them.")
                self.message_user(request, waiting, messages.WARNING)
