from dataclasses import asdict
from typing import Any

from django.db.models import Model, Q, QuerySet, TextField
from django.db.models.fields.json import KT
from django.db.models.functions import Cast
from django.utils.translation import gettext_lazy as _

from clearing_portal import wording
from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import BOOK_READERS, OVERSEERS
from clearing_portal.audit.kinds import KIND, EventKind
from clearing_portal.audit.models import Event
from clearing_portal.audit.queries import changes_in, changes_left_out
from clearing_portal.audit.searching import changed_text
from clearing_portal.figures import Figure
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import LISTINGS, Listing, Menu, register
from clearing_portal.web.tables import table

MEMBER = Column("member", _("Member"), Figure.CODE, "member__code", filter=True)


def _event_names() -> list[tuple[str, str]]:
    kinds = ("entry.", "outcome.", "payment.", "finding.")  # sentences of other records
    return [(name, name) for name in wording.names() if not name.startswith(kinds)]


@register
class History(Listing):
    name = "history"
    title = _("History")
    model = Event
    roles = OVERSEERS
    menu = (Menu.AUDIT, 10)
    intro = _("Who did what, when and why. Nothing here can be changed or removed.")
    ordering = ("-at",)
    search = ("actor", "name", "reason", "words", "member__code")
    detail_template = "clearing_portal/event.html"
    columns = (
        Column("at", _("At"), Figure.MOMENT, link=("history", "pk"), filter=True),
        Column("actor", _("By"), Figure.CODE, filter=True),
        MEMBER,
        Column("kind", _("Kind"), choices=EventKind, listed=False, filter=True),
        Column(
            "event",
            _("Event"),
            Figure.CODE,
            "name",
            options=_event_names,
            listed=False,
            filter=True,
        ),
        Column("what", _("What happened"), path="description"),
        Column("reason", _("Reason")),
        Column("recorded_at", _("Server's time"), Figure.MOMENT, listed=False),
        Column("action", _("Action"), Figure.CODE, "action_id", listed=False),
    )

    def queryset(self) -> QuerySet[Event]:
        return Event.objects.alias(words=Cast("data", TextField())).annotate(kind=KIND)

    def also_matching(self, word: str) -> Q:
        return Q(name__in=wording.names(containing=word)) | changed_text(word)

    def subjects(self, record: Event) -> list[Model]:
        return []

    def more_context(self, record: Event, user: PortalUser) -> dict[str, Any]:
        together = self.rows(user).filter(action_id=record.action_id).exclude(pk=record.pk)
        return {
            "changes": changes_in(record.action_id),
            "changes_left_out": changes_left_out(record.action_id),
            "history": table(self.columns, together[:50], user),
            "subject_url": _address(record, user),
        }

    def more_data(self, record: Event, user: PortalUser) -> dict[str, Any]:
        return {
            "data": record.data,
            "changes": [*map(asdict, changes_in(record.action_id))],
            "changes_left_out": changes_left_out(record.action_id),
        }


def _address(event: Event, user: PortalUser) -> str:
    """The page of the record that the event is about, if it has one."""
    for listing in LISTINGS.values():
        about = listing.model._meta.label_lower == event.subject_type
        if about and listing.has_detail and user.has_role(listing.roles):
            subject = listing.rows(user).filter(pk=event.subject_id).first()
            return listing.url(subject) if subject else ""
    return ""


@register
class Refusals(Listing):
    name = "refusals"
    title = _("Refusals")
    model = Event
    roles = BOOK_READERS
    menu = (Menu.AUDIT, 20)
    intro = _("What was asked for and not allowed, with the rule that forbade it.")
    empty = _("Nothing has been refused.")
    search = ("reference", "message")
    has_detail = False
    columns = (
        Column("id", _("Reference"), Figure.CODE, "reference"),
        Column("reason", _("Reason"), path="message"),
        Column("at", _("At"), Figure.MOMENT, filter=True),
        Column("actor", _("By"), Figure.CODE),
        MEMBER,
    )

    def queryset(self) -> QuerySet[Event]:
        refusals = Event.objects.filter(name="refusal")
        return refusals.annotate(reference=KT("data__reference"), message=KT("data__message"))
