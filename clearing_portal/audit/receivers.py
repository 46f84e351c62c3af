from typing import Any

from django.contrib.auth import get_user_model, signals
from django.dispatch import receiver

from clearing_portal.access.actors import Action, Actor, under_way
from clearing_portal.access.models import PortalUser
from clearing_portal.audit.operations import record


def record_for(user: PortalUser, name: str, **data: Any) -> None:
    """Record something that touches no books, and so need not wait for them."""
    token = under_way.set(Action(Actor.of(user)))
    try:
        record(name, user, member_id=user.member_id, **data)
    finally:
        under_way.reset(token)


@receiver(signals.user_logged_in)
def signed_in(user: PortalUser, **kwargs: Any) -> None:
    record_for(user, "user.signed_in")


@receiver(signals.user_logged_out)
def signed_out(user: PortalUser | None, **kwargs: Any) -> None:
    if user:
        record_for(user, "user.signed_out")


@receiver(signals.user_login_failed)
def sign_in_failed(credentials: dict[str, Any], **kwargs: Any) -> None:
    # An unknown name is not kept: it may be a password typed in the wrong box.
    user = get_user_model().objects.filter(username=credentials.get("username")).first()
    username, member_id = (user.username, user.member_id) if user else ("?", None)
    record("user.sign_in_failed", user, member_id=member_id, username=username)
