import pgtrigger
from django.db.models import Model


def append_only() -> list[pgtrigger.Trigger]:
    """PostgreSQL refuses to update, delete or truncate a table that has these."""
    return [
        pgtrigger.Trigger(
            name="append_only",
            level=pgtrigger.Statement,
            when=pgtrigger.Before,
            operation=pgtrigger.Update | pgtrigger.Delete | pgtrigger.Truncate,
            func="RAISE EXCEPTION '% is append-only', TG_TABLE_NAME"
            " USING ERRCODE = 'integrity_constraint_violation';",
        )
    ]


def is_append_only(model: type[Model]) -> bool:
    return any(
        trigger.name == "append_only" and owner is model
        for owner, trigger in pgtrigger.registered()
    )
