"""Reads history tables in bulk: records as they stood, and each change of a field."""

from collections.abc import Iterator
from datetime import datetime
from typing import Any, NamedTuple
from uuid import UUID

from django.db.models import Q, QuerySet

from clearing_portal.access.scoping import PUBLIC, of_member
from clearing_portal.audit.history import history_models
from clearing_portal.figures import Figure, written

DELETED = "-"


def versions_at(model: Any, at: datetime, wanted: Q) -> QuerySet[Any]:
    """The history rows that were in force at a moment, and then met the condition."""
    key, rows = model._meta.pk.attname, model.history.model.objects.all()
    ever = rows.filter(wanted).values(key)
    latest = rows.filter(history_date__lte=at, **{f"{key}__in": ever})
    latest = latest.order_by(key, "-history_date", "-pk").distinct(key)
    versions: QuerySet[Any] = rows.filter(wanted, pk__in=latest.values("pk"))
    return versions.exclude(history_type=DELETED)


class FieldChange(NamedTuple):
    at: datetime
    record: str
    key: str
    field: str
    before: str
    after: str
    actor: str
    reason: str
    action: UUID


def field_changes(member_id: int, after: datetime, through: datetime) -> Iterator[FieldChange]:
    """What changed in a member's records, with one query for each kind of record."""
    for history in history_models():
        model = history.instance_type
        path, key = getattr(model, "member_path", PUBLIC), model._meta.pk.attname
        if path in (PUBLIC, None):
            continue
        owned = of_member(model._default_manager.all(), member_id).values("pk")
        changed = history.objects.filter(
            history_date__gt=after, history_date__lte=through, **{f"{key}__in": owned}
        )
        rows = history.objects.filter(**{f"{key}__in": changed.values(key)}).order_by(key, "pk")
        earlier = None
        for row in rows.iterator(chunk_size=2000):
            if earlier and getattr(earlier, key) != getattr(row, key):
                earlier = None
            if after < row.history_date <= through:
                yield from _differences(earlier, row, key)
            earlier = row


def _differences(earlier: Any, row: Any, key: str) -> Iterator[FieldChange]:
    for field in row.tracked_fields:
        before, after = (
            written(Figure.TEXT, getattr(each, field.attname, None)) for each in (earlier, row)
        )
        if before != after and field.attname != key:
            yield FieldChange(
                at=row.history_date,
                record=row.instance_type._meta.label_lower,
                key=str(getattr(row, key)),
                field=field.attname,
                before=before,
                after=after,
                actor=row.actor,
                reason=row.history_change_reason or "",
                action=row.action_id,
            )
