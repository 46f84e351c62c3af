from typing import Any

from django.db.models.signals import post_save
from django.dispatch import receiver

from clearing_portal.calendar.models import CalendarChange, ChangeKind
from collateral.replacement import operations


@receiver(post_save, sender=CalendarChange)
def follow_the_calendar(instance: CalendarChange, **kwargs: Any) -> None:
    if instance.kind == ChangeKind.CLOSURE:
        operations.follow_closure(instance.day)
