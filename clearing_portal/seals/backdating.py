"""Finds rows that claim a day which was already sealed when they were added."""

from collections.abc import Iterator
from datetime import timedelta

from psycopg import sql

from clearing_portal import bulk
from clearing_portal.audit.findings import Finding, finding
from clearing_portal.audit.history import history_models
from clearing_portal.audit.models import Event
from clearing_portal.ledger.models import Entry
from clearing_portal.seals.tables import is_numbered, names_of
from clearing_portal.timetable.models import StepRun

# Servers' clocks differ a little, and a sign-in is timed just before it is written.
TOLERANCE = timedelta(minutes=5)

# Only a step that runs late writes at an earlier time, and it leaves an event and a history row.
BACKDATED = """
    WITH reach AS (
        SELECT seal.id, seal.date, seal.at,
               coalesce(max(max(through) FILTER (WHERE "table" = ANY({names}))) OVER days, 0)
                   AS own,
               coalesce(max(max(through) FILTER (WHERE "table" = ANY({event_names}))) OVER days, 0)
                   AS events,
               coalesce(max(max(through) FILTER (WHERE "table" = ANY({step_names}))) OVER days, 0)
                   AS steps
        FROM clearing_portal_seal seal
        LEFT JOIN clearing_portal_recordgroup ON seal_id = seal.id
        GROUP BY seal.id WINDOW days AS (ORDER BY seal.id)
    ), spans AS (
        SELECT *, lead(own, 1, 9223372036854775807) OVER (ORDER BY id) AS next FROM reach
    )
    SELECT spans.date, late.first, late.rows FROM spans, LATERAL (
        SELECT min(added.{key}) AS first, count(*) AS rows FROM {table} added
        WHERE added.{key} > spans.own AND added.{key} <= spans.next
          AND added.{time} < spans.at - {tolerance}
          AND NOT (
              EXISTS (SELECT FROM {events} WHERE action_id = added.action_id AND id > spans.events)
              AND EXISTS (
                  SELECT FROM {steps} WHERE action_id = added.action_id AND history_id > spans.steps
              )
          )
    ) late
    WHERE late.rows > 0 ORDER BY spans.id
"""


def backdated_rows() -> Iterator[Finding]:
    times = {Entry: "at", Event: "at"} | dict.fromkeys(history_models(), "history_date")
    events, steps = Event._meta.db_table, StepRun.history.model._meta.db_table
    for model in filter(is_numbered, times):
        table, key = model._meta.db_table, str(model._meta.pk.column)
        statement = sql.SQL(BACKDATED).format(
            table=sql.Identifier(table),
            names=names_of(table),
            key=sql.Identifier(key),
            time=sql.Identifier(times[model]),
            tolerance=TOLERANCE,
            events=sql.Identifier(events),
            event_names=names_of(events),
            steps=sql.Identifier(steps),
            step_names=names_of(steps),
        )
        for day, first, rows in bulk.run(statement.as_string()):
            yield finding("backdated", date=day, table=table, first=f"{key} {first}", rows=rows)
