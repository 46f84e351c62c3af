"""Who changed what, when and why, for every model that changes."""

from datetime import datetime
from typing import Any

import pgtrigger
from django.apps import apps
from django.db import models
from simple_history.models import HistoricalRecords

from clearing_portal.access import actors
from clearing_portal.audit.triggers import append_only
from clearing_portal.clock import queries as clock


class Change(models.Model):
    action_id = models.UUIDField(default=actors.current_action_id, db_index=True)
    actor = models.CharField(max_length=150, default=actors.current_actor_name)

    class Meta:
        abstract = True


def history(**options: Any) -> Any:
    return HistoricalRecords(bases=[Change], user_db_constraint=False, **options)


class Tracked:
    """Tells django-simple-history the business time, the user and the reason, in tasks too."""

    @property
    def _history_date(self) -> datetime:
        return clock.now()

    @property
    def _history_user(self) -> object:
        return actors.current().actor.user

    @property
    def _change_reason(self) -> str:
        return actors.current().reason


def history_models() -> list[Any]:
    return [model for model in apps.get_models() if issubclass(model, Change)]


def protect_history_tables() -> None:
    for model in history_models():
        pgtrigger.register(*append_only())(model)
