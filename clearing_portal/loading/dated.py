"""Dated values such as prices. A correction is a new row, and the latest load wins."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any, TypeVar

from django.db import models

from clearing_portal import bulk
from clearing_portal.access.roles import RISK_DESK
from clearing_portal.access.scoping import PUBLIC
from clearing_portal.audit.triggers import append_only
from clearing_portal.loading.documents import Feed, Report, Row
from clearing_portal.loading.models import Load


class Dated(models.Model):
    date = models.DateField()
    load = models.ForeignKey(Load, models.PROTECT, related_name="+")

    member_path = PUBLIC

    class Meta:
        abstract = True
        triggers = append_only()


D = TypeVar("D", bound=Dated)


def latest(rows: models.QuerySet[D], by: str, day: date, version: int | None) -> models.QuerySet[D]:
    """For each `by`, the value that serves on `day`, as known at a version of the data."""
    if version is not None:
        rows = rows.filter(load__lte=version)
    return rows.filter(date__lte=day).order_by(by, "-date", "-pk").distinct(by)


class DatedFeed(Feed):
    model: type[Dated]
    identity: Sequence[str]  # the table's columns that name a value, beside its date
    loaders = RISK_DESK
    stores_repeats = False

    def apply(self, rows: Sequence[Row], load_id: int, report: Report) -> None:
        self.store(rows, load_id, report)

    def store(self, records: Sequence[Mapping[str, Any]], load_id: int, report: Report) -> None:
        if not records:
            return
        columns = list(records[0])
        key = ["date", *self.identity]
        stored = self.model._default_manager.filter(date__in={r["date"] for r in records})
        known = {
            tuple(values[name] for name in key): values
            for values in stored.order_by("pk").values(*columns)
        }
        fresh = [
            r
            for r in records
            if self.stores_repeats or known.get(tuple(r[name] for name in key)) != r
        ]
        rows = ([load_id, *(record[column] for column in columns)] for record in fresh)
        bulk.copy_into(self.model, ["load_id", *columns], rows)
        report.stored += len(fresh)
        report.known += len(records) - len(fresh)
