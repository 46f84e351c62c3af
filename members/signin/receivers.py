from typing import Any

from axes.signals import user_locked_out
from django.dispatch import receiver

from clearing_portal.audit.operations import record
from members.users.models import User


@receiver(user_locked_out)
def locked_out(username: str | None, **kwargs: Any) -> None:
    if user := User.objects.filter(username=username).first():
        record("user.locked_out", user, member_id=user.member_id, username=user.username)
