from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import MEMBERS, USER_MANAGERS, Role
from clearing_portal.access.scoping import visible
from clearing_portal.web.forms import PortalForm
from clearing_portal.web.operations import Done, Operation, register
from members.institutions.models import Member
from members.users.approvals import RIGHTS, SECOND_FACTOR, invite
from members.users.models import User

AWAITS = _("Entered. It takes effect when a second administrator approves.")


class ReasonForm(PortalForm):
    reason = forms.CharField(label=_("Reason"), max_length=500)


class RolesForm(ReasonForm):
    email = forms.EmailField(label=_("E-mail address"), max_length=254)
    roles = forms.MultipleChoiceField(
        label=_("Roles"), required=False, widget=forms.CheckboxSelectMultiple
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        offered = [role for role in Role if role in MEMBERS or not self.user.member_id]
        roles: Any = self.fields["roles"]
        roles.choices = [(role.value, role.label) for role in offered]


class RightsForm(RolesForm):
    email = forms.EmailField(label=_("E-mail address"), max_length=254, required=False)
    standing = forms.ChoiceField(
        label=_("Standing"), choices=[("active", _("Active")), ("inactive", _("Deactivated"))]
    )
    field_order = ["email", "roles", "standing"]


class NewUserForm(RolesForm):
    username = forms.CharField(label=_("Username"), max_length=150)
    name = forms.CharField(label=_("Name"), max_length=200, required=False)
    member = forms.ModelChoiceField(
        Member.objects.none(),
        label=_("Works for"),
        to_field_name="code",
        required=False,
        empty_label=_("The clearing house"),
    )
    field_order = ["username", "name", "member", "email", "roles"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        member: Any = self.fields["member"]
        if self.user.member_id:
            member.empty_label = None
        member.queryset = visible(Member.objects.all(), self.user)

    def clean_member(self) -> Any:
        return self.cleaned_data["member"] or self.user.member


@register
class AddUser(Operation):
    name = "add-user"
    path = "users/add/"
    title = _("Add a user")
    button = _("Send for approval")
    intro = _("Once a second administrator approves, the user gets a link to choose a password.")
    roles = USER_MANAGERS
    by_api_key = False
    form_class = NewUserForm

    def perform(self, actor: Actor, data: dict[str, Any], subject: None) -> Done:
        return Done(AWAITS, "approvals", invite(actor=actor, **data), 202)


@register
class ChangeRights(Operation):
    name = "change-rights"
    path = "users/<key>/rights/"
    title = _("Change a user's rights")
    button = _("Send for approval")
    roles = USER_MANAGERS
    by_api_key = False
    subject = "users"
    form_class = RightsForm

    def initial(self, subject: User) -> dict[str, Any]:
        standing = "active" if subject.is_active else "inactive"
        return {"email": subject.email, "roles": subject.roles, "standing": standing}

    def perform(self, actor: Actor, data: dict[str, Any], subject: User) -> Done:
        request = RIGHTS.enter(
            actor,
            subject,
            data["reason"],
            roles=sorted(set(data["roles"])),
            email=data["email"],
            is_active=data["standing"] == "active",
        )
        return Done(AWAITS, "approvals", request, 202)


@register
class ResetSecondFactor(Operation):
    name = "reset-second-factor"
    path = "users/<key>/reset-second-factor/"
    title = _("Replace a lost authenticator")
    button = _("Send for approval")
    roles = USER_MANAGERS
    by_api_key = False
    subject = "users"
    form_class = ReasonForm

    def perform(self, actor: Actor, data: dict[str, Any], subject: User) -> Done:
        return Done(AWAITS, "approvals", SECOND_FACTOR.enter(actor, subject, data["reason"]), 202)
