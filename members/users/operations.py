from collections.abc import Collection

from django.contrib.auth.hashers import make_password
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from clearing_portal.access import actors
from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import USER_MANAGERS
from clearing_portal.actions import action
from clearing_portal.audit import operations as audit
from clearing_portal.refusals import NotAllowed, Refusal
from members.institutions.models import Member
from members.signin.operations import end_access, remove_authenticator, send_password_link
from members.users.models import User


def require_manager_of(actor: Actor, member_id: int | None) -> None:
    """A member's administrator manages that member's users; the clearing house's, everyone."""
    actor.require(USER_MANAGERS)
    if actor.member_id and actor.member_id != member_id:
        raise NotAllowed("user.other", _("You manage only your own institution's users."))


def add_user(
    *,
    actor: Actor,
    username: str,
    password_hash: str = "",
    name: str = "",
    email: str = "",
    member: Member | None = None,
    roles: Collection[str] = (),
) -> User:
    """Only the server's own authority gives a way in at once. An administrator must ask for it."""
    with action(actor, reference=username):
        require_manager_of(actor, member.pk if member else None)
        if actor.user and (roles or email or password_hash):
            raise NotAllowed("user.roles", _("Rights need a second administrator's approval."))
        user = User(username=username, name=name, email=email, member=member)
        user.password, user.roles = password_hash or make_password(None), sorted(map(str, roles))
        _save(user, "user.added")
        return user


def set_rights(user_id: int, *, roles: Collection[str], email: str, is_active: bool) -> None:
    """A user who has no password yet is invited to choose one, so nobody else ever knows it."""
    user = _managed(user_id)
    user.roles, user.email, user.is_active = sorted(roles), email, is_active
    _save(user, "user.rights_changed")
    if not is_active:
        end_access(user)
    elif email and not user.has_usable_password():
        send_password_link(user)


def reset_second_factor(user_id: int) -> None:
    remove_authenticator(_managed(user_id))


def _managed(user_id: int) -> User:
    user = User.objects.select_for_update(no_key=True).get(pk=user_id)
    require_manager_of(actors.current().actor, user.member_id)
    return user


def _save(user: User, event: str) -> None:
    try:
        user.full_clean()
    except ValidationError as error:
        raise Refusal("user.invalid", " ".join(error.messages)) from None
    user.save()
    audit.record(event, user, member_id=user.member_id, username=user.username)
