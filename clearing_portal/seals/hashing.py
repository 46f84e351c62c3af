"""The bytes that are hashed. Stored seals depend on them: a change needs a new VERSION."""

import hashlib
import json
from collections.abc import Iterable
from datetime import UTC, date

from django.db import connection
from psycopg import sql

from clearing_portal.seals.models import RecordGroup, Seal, SealedKey
from clearing_portal.seals.tables import column_now, table_now

VERSION = 1

# The same text whatever the session's settings, and after a column is widened.
EXPRESSIONS = {
    "plain": "{}",
    "decimal": "trim_scale({})",
    "seconds": "trim_scale(extract(epoch FROM {}))",
    "days": "{} - DATE '1970-01-01'",
    "bytes": "encode({}, 'hex')",
    "float": "encode(float8send({}), 'hex')",
    "json": "to_jsonb({})",
}
NUMBERED = """
    COPY (SELECT {columns} FROM {table} sealed
          WHERE {key} <= {through} AND ({after}::bigint IS NULL OR {key} > {after})
          ORDER BY {key}) TO STDOUT
"""
LISTED = """
    COPY (SELECT {columns} FROM {table} sealed
          JOIN {keys} listed ON listed.key = ROW({key})::text
          WHERE listed."table" = {name} AND listed.date = {day}
          ORDER BY listed.key COLLATE "C") TO STDOUT
"""


def values(table: str, columns: Iterable[list[str]]) -> sql.Composed:
    """The columns of the row called `sealed`, each in its fixed form."""
    return sql.SQL(", ").join(
        sql.SQL(EXPRESSIONS[form]).format(sql.Identifier("sealed", column_now(table, name)))
        for name, form in columns
    )


def hash_rows(group: RecordGroup, day: date) -> tuple[int, str]:
    """Count and hash a group's rows as they are now, in one stream."""
    statement = sql.SQL(LISTED if group.through is None else NUMBERED).format(
        columns=values(group.table, group.columns),
        table=sql.Identifier(table_now(group.table)),
        key=values(group.table, group.key),
        after=group.after,
        through=group.through,
        keys=sql.Identifier(SealedKey._meta.db_table),
        name=group.table,
        day=day,
    )
    digest = hashlib.sha256()
    with connection.cursor() as cursor, connection.wrap_database_errors:
        with cursor.copy(statement.as_string()) as copy:
            for chunk in copy:
                digest.update(chunk)
        return cursor.rowcount, digest.hexdigest()


def hash_seal(seal: Seal, groups: Iterable[RecordGroup]) -> str:
    content = [
        seal.version,
        seal.previous,
        seal.date.isoformat(),
        seal.at.astimezone(UTC).isoformat(),
        seal.recorded_at.astimezone(UTC).isoformat(),
        seal.rows,
        [
            [each.table, each.key, each.columns, each.after, each.through, each.rows, each.digest]
            for each in sorted(groups, key=lambda group: group.table)
        ],
    ]
    return hashlib.sha256(json.dumps(content, separators=(",", ":")).encode()).hexdigest()
