"""Finds events by the text of the records that their action changed."""

from typing import Any

from django.db.models import CharField, Q, TextField, Value
from django.db.models.functions import Cast
from django.db.models.lookups import Contains

from clearing_portal.audit.history import history_models
from clearing_portal.web.filters import folded


def changed_text(word: str) -> Q:
    found = Q()
    for history in history_models():
        model = history.instance_type
        if texts := [field.name for field in history.tracked_fields if _is_free_text(field)]:
            matches = (Contains(folded(name), folded(Value(word))) for name in texts)
            rows = history.objects.filter(Q(*matches, _connector=Q.OR))
            keys = rows.values_list(Cast(model._meta.pk.attname, TextField()))
            # One action can have events for many members. Only the record's own are wanted.
            about_it = Q(subject_type=model._meta.label_lower, subject_id__in=keys)
            found |= Q(action_id__in=rows.values("action_id")) & (about_it | Q(member=None))
    return found


def _is_free_text(field: Any) -> bool:
    return isinstance(field, CharField | TextField) and not field.choices
