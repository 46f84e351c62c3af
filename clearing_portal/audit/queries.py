from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from typing import Any
from uuid import UUID

from django.db.models import Model, QuerySet
from django.utils.text import capfirst

from clearing_portal.audit.history import history_models
from clearing_portal.audit.models import Event
from clearing_portal.figures import Figure, shown

MOST_CHANGES_SHOWN = 50
FIGURES = (
    (datetime, Figure.MOMENT),
    (date, Figure.DATE),
    (Decimal, Figure.QUANTITY),
    (bool, Figure.FLAG),
)


@dataclass(frozen=True)
class RecordChange:
    record: str
    at: datetime
    actor: str
    reason: str
    created: bool
    fields: list[tuple[str, str, str]]  # name, before, after


def events_about(*subjects: Model) -> QuerySet[Event]:
    events = Event.objects.none()
    for subject in subjects:
        events |= Event.objects.filter(
            subject_type=subject._meta.label_lower, subject_id=str(subject.pk)
        )
    return events


def changes_in(action_id: UUID) -> list[RecordChange]:
    """What one action did to records that have a history, up to a limit for each kind."""
    return [
        _change(row)
        for model in history_models()
        for row in model.objects.filter(action_id=action_id).order_by("pk")[:MOST_CHANGES_SHOWN]
    ]


def changes_left_out(action_id: UUID) -> int:
    counts = (model.objects.filter(action_id=action_id).count() for model in history_models())
    return sum(max(0, count - MOST_CHANGES_SHOWN) for count in counts)


def changes_to(record: Any) -> list[RecordChange]:
    return [_change(row) for row in record.history.order_by("-pk")[:MOST_CHANGES_SHOWN]]


def _change(row: Any) -> RecordChange:
    model = row.instance_type
    key = model._meta.pk.attname
    # By row number, as one action can change a record twice at one moment.
    earlier = type(row).objects.filter(**{key: getattr(row, key)}, pk__lt=row.pk)
    before = earlier.order_by("-pk").first()
    fields = [
        (capfirst(field.verbose_name), _value(before, field), _value(row, field))
        for field in row.tracked_fields
        if field.name != "id"
    ]
    return RecordChange(
        record=f"{capfirst(model._meta.verbose_name)}: {row.instance}",
        at=row.history_date,
        actor=row.actor,
        reason=row.history_change_reason or "",
        created=before is None,
        fields=[(name, old, new) for name, old, new in fields if old != new],
    )


def _value(row: Any, field: Any) -> str:
    value = getattr(row, field.name) if row else None
    if field.choices and value:
        return str(dict(field.choices).get(value, value))
    for kind, figure in FIGURES:
        if isinstance(value, kind):
            return shown(figure, value)
    if isinstance(value, list):
        return ", ".join(map(str, value))
    return "" if value in (None, {}) else str(value)
