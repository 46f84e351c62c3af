from collections.abc import Collection
from typing import Any
from uuid import uuid4

from django.utils.translation import gettext, gettext_lazy

from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import USER_MANAGERS, Role
from clearing_portal.actions import action
from clearing_portal.approvals import operations as approvals
from clearing_portal.approvals.models import Approval
from clearing_portal.approvals.registry import Payload, RequestKind, register
from clearing_portal.refusals import Refusal
from members.institutions.models import Member
from members.users import operations
from members.users.models import User


def _rights(user: User) -> Payload:
    return {"roles": sorted(user.roles), "email": user.email, "is_active": user.is_active}


class UserRequest(RequestKind):
    makers = approvers = USER_MANAGERS
    by_api_key = False

    def enter(self, actor: Actor, user: User, reason: str, **details: Any) -> Approval:
        colleagues = User.objects.filter(
            member=actor.member_id, is_active=True, roles__overlap=sorted(self.approvers)
        )
        if actor.member_id and not colleagues.exclude(pk__in=[actor.user_id, user.pk]).exists():
            with action(actor):
                raise Refusal(
                    "user.no_approver",
                    gettext("No colleague could approve this. Ask the clearing house."),
                )
        member = user.member.code if user.member else ""
        payload = {
            "user": user.pk,
            "username": user.username,
            "member": member,
            "was": _rights(user),
            **details,
        }
        return approvals.enter(
            actor=actor, kind=self, payload=payload, reference=uuid4().hex, reason=reason
        )


class RightsRequest(UserRequest):
    """A user's roles, standing and address. The address counts, as password links go to it."""

    key = "rights"
    title = gettext_lazy("User's rights")

    def describe(self, payload: Payload) -> str:
        nothing = gettext("none")
        if payload["is_active"] and not payload["was"]["is_active"]:
            sentence = gettext(
                "Reactivate %(username)s (%(employer)s) as: %(roles)s. E-mail: %(email)s."
            )
        elif payload["is_active"]:
            sentence = gettext(
                "Give %(username)s (%(employer)s) these roles: %(roles)s. E-mail: %(email)s."
            )
        else:
            sentence = gettext(
                "Deactivate %(username)s (%(employer)s). Roles kept: %(roles)s. E-mail: %(email)s."
            )
        return sentence % {
            "username": payload["username"],
            "employer": payload["member"] or gettext("clearing house"),
            "roles": ", ".join(str(Role(role).label) for role in payload["roles"]) or nothing,
            "email": payload["email"] or nothing,
        }

    def carry_out(self, payload: Payload) -> None:
        if _rights(User.objects.get(pk=payload["user"])) != payload["was"]:
            raise Refusal(
                "user.changed",
                gettext("The user's rights have changed since this was entered. Enter it afresh."),
            )
        rights = {name: payload[name] for name in ("roles", "email", "is_active")}
        operations.set_rights(payload["user"], **rights)


class SecondFactorRequest(UserRequest):
    key = "second_factor"
    title = gettext_lazy("Lost authenticator")

    def describe(self, payload: Payload) -> str:
        return gettext("Let %(username)s set up a new authenticator app.") % payload

    def carry_out(self, payload: Payload) -> None:
        operations.reset_second_factor(payload["user"])


RIGHTS = register(RightsRequest())
SECOND_FACTOR = register(SecondFactorRequest())


def invite(
    *,
    actor: Actor,
    username: str,
    name: str,
    email: str,
    member: Member | None,
    roles: Collection[str],
    reason: str,
) -> Approval:
    """Add a user with no way in, and ask a second administrator to give them one."""
    with action(actor, reason=reason, reference=username):
        # An invitation that was rejected leaves a user with no way in, who can be invited again.
        user = User.objects.filter(
            username=username, member=member, roles=[], email="", last_login=None
        ).first()
        user = user or operations.add_user(actor=actor, username=username, name=name, member=member)
        return RIGHTS.enter(actor, user, reason, roles=sorted(roles), email=email, is_active=True)
