from typing import Any

from django.db.models.signals import post_save
from django.dispatch import receiver

from members.applications.activation import activate_ready
from members.users.models import User


@receiver(post_save, sender=User)
def count_users(instance: User, **kwargs: Any) -> None:
    """The membership begins on the day that the last requirement is met, which may be this one."""
    if instance.member:
        activate_ready(instance.member)
