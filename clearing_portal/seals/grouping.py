"""Which rows a new seal covers: all that no earlier seal does."""

import time
from collections.abc import Iterator
from datetime import date

from django.db.models import Max
from django.utils.translation import gettext as _
from psycopg import sql

from clearing_portal import bulk
from clearing_portal.refusals import Refusal
from clearing_portal.seals import hashing, tables
from clearing_portal.seals.models import RecordGroup, SealedKey

PATIENCE_SECONDS = 10

WRITERS = """
    SELECT DISTINCT virtualtransaction FROM pg_locks
    WHERE mode = 'RowExclusiveLock' AND granted AND pid IS DISTINCT FROM pg_backend_pid()
      AND database = (SELECT oid FROM pg_database WHERE datname = current_database())
      AND relation = ANY(%(tables)s::regclass[])
"""
LIST_KEYS = """
    WITH added AS (
        INSERT INTO {keys} ("table", key, date)
        SELECT {name}, ROW({key})::text, {day} FROM {table} sealed
        WHERE NOT EXISTS (
            SELECT FROM {keys} listed
            WHERE listed."table" = ANY({names}) AND listed.key = ROW({key})::text
        )
        RETURNING 1
    )
    SELECT count(*) FROM added
"""


def new_groups(day: date) -> Iterator[RecordGroup]:
    """A group, not yet hashed, for each table that has gained rows."""
    highest = _highest_numbers()
    _wait_for_writers(list(highest))
    reached = dict(RecordGroup.objects.values_list("table").annotate(Max("through")))
    for table, model in tables.sealed_models().items():
        key, after, through = tables.key_of(model), None, highest.get(table)
        if table in highest:
            after = max(filter(None, map(reached.get, tables.names_of(table))), default=None)
            gained = through is not None and (after is None or through > after)
        else:
            gained = _list_keys(table, key, day) > 0
        if gained:
            columns = tables.columns_of(model)
            yield RecordGroup(table=table, key=key, columns=columns, after=after, through=through)


def _highest_numbers() -> dict[str, int | None]:
    statement = sql.SQL(" UNION ALL ").join(
        sql.SQL("SELECT {}, max({})::bigint FROM {}").format(
            table, sql.Identifier(model._meta.pk.column), sql.Identifier(table)
        )
        for table, model in tables.sealed_models().items()
        if tables.is_numbered(model)
    )
    return dict(bulk.run(statement.as_string()))


def _wait_for_writers(names: list[str]) -> None:
    """A sign-in takes no books lock, and may still commit a number below the highest seen."""
    parameters = {"tables": [sql.Identifier(name).as_string() for name in names]}
    give_up_at = time.monotonic() + PATIENCE_SECONDS
    writers = set(bulk.run(WRITERS, parameters))
    while writers:
        if time.monotonic() > give_up_at:
            raise Refusal("seal.busy", _("A transaction that is writing history has not ended."))
        time.sleep(0.02)
        writers &= set(bulk.run(WRITERS, parameters))


def _list_keys(table: str, key: list[list[str]], day: date) -> int:
    statement = sql.SQL(LIST_KEYS).format(
        keys=sql.Identifier(SealedKey._meta.db_table),
        table=sql.Identifier(table),
        key=hashing.values(table, key),
        name=table,
        names=tables.names_of(table),
        day=day,
    )
    return int(bulk.run(statement.as_string())[0][0])
