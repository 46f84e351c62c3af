"""The tables of an evidence pack."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime, time
from typing import Any, NamedTuple

from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.scoping import of_member
from clearing_portal.audit.versions import field_changes
from clearing_portal.calendar.business_days import DAY, moment
from clearing_portal.clock import queries as clock
from clearing_portal.figures import Figure
from clearing_portal.standing.queries import parts_of
from clearing_portal.standing.registry import Scope
from clearing_portal.web.columns import Column
from clearing_portal.web.filters import filtered
from clearing_portal.web.listings import LISTINGS, Listing

CHANGE_COLUMNS = (
    Column("at", _("At"), Figure.MOMENT),
    Column("record", _("Record")),
    Column("key", _("Key")),
    Column("field", _("Field")),
    Column("before", _("Before")),
    Column("after", _("After")),
    Column("actor", _("By")),
    Column("reason", _("Reason")),
    Column("action", _("Action")),
)


class Sheet(NamedTuple):
    name: str
    columns: Sequence[Column]
    rows: Iterable[Any]


def bounds(first: date, last: date) -> tuple[datetime, datetime]:
    """The last moment before the period, and the last within it that has come."""
    return moment(first - DAY, time.max), min(moment(last, time.max), clock.now())


def sheets(user: PortalUser, member: Any, first: date, last: date) -> Iterator[Sheet]:
    opening, closing = bounds(first, last)
    for folder, at in (("opening", opening), ("closing", closing)):
        for part, rows in parts_of(Scope(at, member.pk)):
            yield Sheet(f"{folder}/{part.key}", part.columns, rows)
    for listing in LISTINGS.values():
        dated = _date_filter(listing)
        owned = any(column.key == "member" and column.filter for column in listing.columns)
        if not user.has_role(listing.roles):
            continue
        if hasattr(listing.model, "other_member_path"):
            shared = _changed_between(listing, user, member.pk, opening, closing)
            yield Sheet(listing.name, listing.columns, shared)
        elif dated and (owned or listing.name == "seals"):
            wanted = {"member": member.code, f"{dated}_from": str(first), f"{dated}_to": str(last)}
            found = filtered(listing, user, wanted)[0].order_by("pk")
            yield Sheet(listing.name, listing.columns, found.iterator(chunk_size=2000))
    yield Sheet("changes", CHANGE_COLUMNS, field_changes(member.pk, opening, closing))


def _changed_between(
    listing: Listing, user: PortalUser, member_id: int, opening: datetime, closing: datetime
) -> Iterable[Any]:
    """A record between two members is in the packs of both, for each period in which it changed."""
    model: Any = listing.model
    changes = model.history.filter(history_date__gt=opening, history_date__lte=closing)
    rows = of_member(listing.rows(user), member_id).filter(pk__in=changes.values("id"))
    return rows.order_by("pk")


def _date_filter(listing: Listing) -> str:
    dates = (Figure.DATE, Figure.MOMENT)
    return next((each.key for each in listing.columns if each.filter and each.figure in dates), "")
