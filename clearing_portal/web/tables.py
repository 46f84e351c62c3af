"""Records as the cells that templates draw."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.urls import reverse
from django.utils.http import urlencode
from django_stubs_ext import StrOrPromise

from clearing_portal.access.models import PortalUser
from clearing_portal.figures import NOTHING, Figure
from clearing_portal.web.columns import Column, follow
from clearing_portal.web.filters import filtered
from clearing_portal.web.listings import LISTINGS

EXCERPT_ROWS = 10


@dataclass(frozen=True)
class Cell:
    column: Column
    text: str
    url: str
    status: str

    @property
    def empty(self) -> bool:
        return self.text == NOTHING


def cell(column: Column, record: Any, user: PortalUser) -> Cell:
    url = ""
    if column.link:
        name, path = column.link
        target = follow(record, path)
        if target is not None and user.has_role(LISTINGS[name].roles):
            url = reverse(f"{name}-detail", args=[target])
    status = column.value(record) if column.figure is Figure.STATUS else ""
    return Cell(column, column.shown(record), url, status)


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]


def table(
    columns: Iterable[Column], records: Iterable[Any], user: PortalUser, without: Iterable[str] = ()
) -> Table:
    # A member's own code would fill a column with one value.
    hidden = {*without, *(["member"] if user.member_id else [])}
    shown = [column for column in columns if column.listed and column.key not in hidden]
    return Table(shown, [[cell(column, record, user) for column in shown] for record in records])


@dataclass(frozen=True)
class Excerpt:
    """The first rows of a listing, and the address of them all."""

    title: StrOrPromise
    table: Table
    url: str
    more: bool
    empty: StrOrPromise


def excerpt(
    name: str,
    user: PortalUser,
    parameters: Mapping[str, str] | None = None,
    *,
    title: StrOrPromise = "",
    empty: StrOrPromise = "",
    without: Iterable[str] = (),
) -> Excerpt:
    listing = LISTINGS[name]
    rows, _form = filtered(listing, user, parameters or {})
    records = list(rows[: EXCERPT_ROWS + 1])
    return Excerpt(
        title=title or listing.title,
        table=table(listing.columns, records[:EXCERPT_ROWS], user, without),
        url=f"{listing.url()}?{urlencode(parameters or {})}".rstrip("?"),
        more=len(records) > EXCERPT_ROWS,
        empty=empty or listing.empty,
    )
