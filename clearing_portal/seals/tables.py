"""Which tables are sealed, found from the models."""

import functools
from typing import Any

from django.apps import apps
from django.db import connection, models
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from clearing_portal.audit.history import Change
from clearing_portal.audit.triggers import is_append_only

# Seals keep the names of their day. A migration that renames a sealed table or column adds it
# here: "old_table": "new_table", or "new_table.old_column": "new_column".
RENAMED: dict[str, str] = {}

# The chain itself covers these.
THE_CHAIN = {"clearing_portal.seal", "clearing_portal.recordgroup", "clearing_portal.sealedkey"}

# PostgreSQL's types by the form in which they are hashed. Any other is hashed as JSON.
FORMS = {
    "plain": ("smallint", "integer", "bigint", "boolean", "varchar", "text", "uuid", "jsonb"),
    "decimal": ("numeric",),
    "seconds": ("timestamp with time zone", "interval", "time"),
    "days": ("date",),
    "bytes": ("bytea",),
    "float": ("double precision",),
}


@functools.cache
def sealed_models() -> dict[str, Any]:
    """Every append-only and history model, by its table."""
    found = {
        model._meta.db_table: model
        for model in apps.get_models()
        if model._meta.managed
        and not model._meta.proxy
        and model._meta.label_lower not in THE_CHAIN
        and (issubclass(model, Change) or is_append_only(model))
    }
    return dict(sorted(found.items()))


def is_numbered(model: Any) -> bool:
    return isinstance(model._meta.pk, models.AutoField)


def key_of(model: Any) -> list[list[str]]:
    return [_column(field) for field in model._meta.pk_fields]


def columns_of(model: Any) -> list[list[str]]:
    return sorted(_column(field) for field in model._meta.local_concrete_fields)


def _column(field: Any) -> list[str]:
    declared = field.db_type(connection)
    kind = "" if declared.endswith("]") else declared.partition("(")[0]
    return [field.column, next((form for form in FORMS if kind in FORMS[form]), "json")]


def table_now(table: str) -> str:
    return RENAMED.get(table, table)


def column_now(table: str, column: str) -> str:
    return RENAMED.get(f"{table_now(table)}.{column}", column)


def names_of(table: str) -> list[str]:
    """A table's name, and those that it had before."""
    return [table, *(old for old, new in RENAMED.items() if new == table and "." not in old)]


def title_of(table: str) -> str:
    model = sealed_models().get(table_now(table))
    if model is None:
        return table
    if issubclass(model, Change):
        record = model.instance_type._meta.verbose_name
        return _("%(record)s: history") % {"record": capfirst(record)}
    return str(capfirst(model._meta.verbose_name))
