from collections.abc import Collection

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import ADMINISTRATORS
from clearing_portal.actions import action
from clearing_portal.audit import operations as audit
from clearing_portal.refusals import NotAllowed, Refusal
from members.institutions.models import Member
from members.users.models import User


def add_user(
    *,
    actor: Actor,
    username: str,
    password_hash: str,
    name: str = "",
    email: str = "",
    member: Member | None = None,
    roles: Collection[str] = (),
) -> User:
    """Only the server's own authority gives roles at once. An administrator must ask for them."""
    with action(actor, reference=username):
        actor.require(ADMINISTRATORS)
        if roles and actor.user:
            raise NotAllowed("user.roles", _("Roles need a second administrator's approval."))
        user = User(username=username, password=password_hash, name=name, email=email)
        user.member, user.roles = member, sorted(map(str, roles))
        _save(user, "user.added")
        return user


def set_rights(user_id: int, *, roles: Collection[str], email: str, is_active: bool) -> None:
    user = User.objects.select_for_update(no_key=True).get(pk=user_id)
    user.roles, user.email, user.is_active = sorted(roles), email, is_active
    _save(user, "user.rights_changed")


def _save(user: User, event: str) -> None:
    try:
        user.full_clean()
    except ValidationError as error:
        raise Refusal("user.invalid", " ".join(error.messages)) from None
    user.save()
    audit.record(event, user, member_id=user.member_id, username=user.username)
