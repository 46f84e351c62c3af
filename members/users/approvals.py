from django.utils.translation import gettext, gettext_lazy

from clearing_portal.access.roles import ADMINISTRATORS, Role
from clearing_portal.approvals.registry import Payload, RequestKind, register
from members.users import operations


class RightsRequest(RequestKind):
    """A user's roles, standing and address. The address counts, as calls are sent to it."""

    key = "rights"
    title = gettext_lazy("User's rights")
    makers = approvers = ADMINISTRATORS

    def describe(self, payload: Payload) -> str:
        if not payload["is_active"]:
            return gettext("Deactivate %(username)s.") % payload
        nothing = gettext("none")
        return gettext(
            "Give %(username)s (%(employer)s) these roles: %(roles)s. E-mail: %(email)s."
        ) % {
            "username": payload["username"],
            "employer": payload["member"] or gettext("clearing house"),
            "roles": ", ".join(str(Role(role).label) for role in payload["roles"]) or nothing,
            "email": payload["email"] or nothing,
        }

    def carry_out(self, payload: Payload) -> None:
        operations.set_rights(
            payload["user"],
            roles=payload["roles"],
            email=payload["email"],
            is_active=payload["is_active"],
        )

    def bars(self, payload: Payload, user_id: int | None) -> bool:
        return bool(payload["user"] == user_id)


RIGHTS = register(RightsRequest())
