"""A listing is one declaration that gives a list page, exports, a record's page and the API."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, ClassVar, TypeVar

from django.core.exceptions import FieldDoesNotExist
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from clearing_portal.access.masking import with_actor
from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import Roles
from clearing_portal.access.scoping import visible
from clearing_portal.web.columns import Column, follow


class Menu(models.TextChoices):
    DAY = "day", _("Clearing day")
    RISK = "risk", _("Margin and collateral")
    MEMBERS = "members", _("Members and accounts")
    BOOKS = "books", _("Books")
    MARKET = "market", _("Market data")
    AUDIT = "audit", _("Audit")


class Related:
    """Rows of another listing on a record's page: its filters, each set from a path of ours."""

    def __init__(self, listing: str, /, rank: int = 50, **filters: str) -> None:
        self.listing = listing
        self.rank = rank
        self.filters = filters

    def parameters(self, record: Any) -> dict[str, str]:
        return {name: str(follow(record, path)) for name, path in self.filters.items()}


class Listing:
    name: str
    title: StrOrPromise
    model: type[models.Model]
    roles: Roles
    columns: Sequence[Column]
    menu: tuple[Menu, int] | None = None
    intro: StrOrPromise = ""
    empty: StrOrPromise = _("There is nothing here yet.")
    ordering: Sequence[str] = ("-pk",)
    search: Sequence[str] = ()
    operations: Sequence[str] = ()  # buttons above the list
    links: Sequence[tuple[str, StrOrPromise]] = ()  # buttons to other pages: route and words
    has_detail = True
    lookup = "pk"
    actor_path = ""  # where set, a column can show `seen_actor`
    detail_template = "clearing_portal/record.html"
    related: ClassVar[list[Related]] = []

    def queryset(self) -> models.QuerySet[Any]:
        return self.model._default_manager.all()

    def also_matching(self, word: str) -> models.Q:
        """For a search: the rows in which a word is shown although it is not stored."""
        return models.Q()

    def heading(self, record: Any) -> str:
        return str(record)

    def subjects(self, record: Any) -> Sequence[models.Model]:
        """The records whose events make up this one's history."""
        return [record]

    def more_context(self, record: Any, user: PortalUser) -> dict[str, Any]:
        """What the record's page needs beyond the columns."""
        return {}

    def more_data(self, record: Any, user: PortalUser) -> dict[str, Any]:
        """What the API gives for one record beyond the columns."""
        return {}

    def rows(self, user: PortalUser | None) -> models.QuerySet[Any]:
        rows = visible(self.queryset(), user).order_by(*self.ordering, "-pk")
        if self.actor_path:
            rows = with_actor(rows, self.actor_path, user)
        return rows.select_related(*self._joins) if self._joins else rows

    def url(self, record: Any = None) -> str:
        if record is None:
            return reverse(self.name)
        return reverse(f"{self.name}-detail", args=[getattr(record, self.lookup)])

    def as_data(self, record: Any) -> dict[str, Any]:
        address = (
            {"url": reverse(f"api-{self.name}-detail", args=[getattr(record, self.lookup)])}
            if self.has_detail
            else {}
        )
        return address | {column.key: column.as_data(record) for column in self.columns}

    @cached_property
    def sortable(self) -> dict[str, str]:
        """The lookups of the columns that the database can sort by."""
        annotations = self.queryset().query.annotations
        return {
            column.key: column.lookup
            for column in self.columns
            if column.lookup in annotations
            or len(list(self._fields(column.lookup))) == len(column.lookup.split("__"))
        }

    @cached_property
    def _joins(self) -> list[str]:
        """The relations that the columns pass through, so that no row costs a query."""
        paths = [column.lookup for column in self.columns]
        paths += [column.link[1] for column in self.columns if column.link]
        joins = set()
        for path in paths:
            names = [f.name for f in self._fields(path.rpartition("__")[0]) if f.is_relation]
            joins.add("__".join(names))
        return sorted(joins - {""})

    def _fields(self, path: str) -> Iterator[Any]:
        model: Any = self.model
        for name in path.split("__"):
            try:
                field = model._meta.get_field(name)
            except (FieldDoesNotExist, AttributeError):
                return
            yield field
            model = field.related_model


LISTINGS: dict[str, Listing] = {}
L = TypeVar("L", bound=type[Listing])


def register(listing: L) -> L:
    listing.related = list(listing.related)  # its own list, for higher apps to add to
    LISTINGS[listing.name] = listing()
    return listing
