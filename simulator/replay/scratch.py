from collections.abc import Iterator
from contextlib import contextmanager
from uuid import uuid4

from django.core.management import call_command
from django.db import connection


@contextmanager
def scratch_database() -> Iterator[None]:
    """Point the connection at a new database on the same server, and drop it afterwards."""
    settings, name = connection.settings_dict, f"clearing_replay_{uuid4().hex[:12]}"
    original = {key: settings[key] for key in ("NAME", "OPTIONS")}
    with connection._nodb_cursor() as cursor:
        cursor.execute(f"CREATE DATABASE {name}")
    connection.close()
    settings.update(
        NAME=name, OPTIONS={**settings["OPTIONS"], "options": "-c synchronous_commit=off"}
    )
    try:
        call_command("migrate", verbosity=0)
        yield
    finally:
        connection.close()
        settings.update(original)
        with connection._nodb_cursor() as cursor:
            cursor.execute(f"DROP DATABASE {name} WITH (FORCE)")
