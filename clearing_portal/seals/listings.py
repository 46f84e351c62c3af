from typing import Any

from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import OVERSEERS
from clearing_portal.figures import Figure, shown
from clearing_portal.seals.models import Seal, Verdict, Verification
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, register
from clearing_portal.web.tables import table

GROUP_COLUMNS = (
    Column("records", _("Records"), path="title"),
    Column("table", _("Table"), Figure.CODE),
    Column("after", _("After number"), Figure.COUNT),
    Column("through", _("Up to number"), Figure.COUNT),
    Column("rows", _("Rows"), Figure.COUNT),
    Column("hash", _("Hash"), Figure.CODE, "digest", listed=False),
)


@register
class Seals(Listing):
    name = "seals"
    title = _("Seals")
    model = Seal
    roles = OVERSEERS
    menu = (Menu.AUDIT, 22)
    intro = _(
        "Each closed day has a hash over its records and the day before. "
        "Keep a copy of the latest hash outside this system."
    )
    empty = _("The first day is sealed at the midnight that ends it.")
    search = ("digest",)
    operations = ("verify",)
    lookup = "date"
    detail_template = "clearing_portal/seal.html"
    columns = (
        Column("date", _("Day"), Figure.DATE, link=("seals", "date"), filter=True),
        Column("rows", _("Rows"), Figure.COUNT),
        Column("hash", _("Hash"), Figure.CODE, "digest"),
        Column("previous", _("Hash of the day before"), Figure.CODE, listed=False),
        Column("at", _("Day closed"), Figure.MOMENT, listed=False),
        Column("recorded_at", _("Server's time"), Figure.MOMENT),
    )

    def heading(self, record: Seal) -> str:
        return _("Seal of %(date)s") % {"date": shown(Figure.DATE, record.date)}

    def more_context(self, record: Seal, user: PortalUser) -> dict[str, Any]:
        return {"groups": table(GROUP_COLUMNS, record.groups.order_by("pk"), user)}

    def more_data(self, record: Seal, user: PortalUser) -> dict[str, Any]:
        groups = record.groups.order_by("pk")
        return {"groups": [{c.key: c.as_data(group) for c in GROUP_COLUMNS} for group in groups]}


@register
class Verifications(Listing):
    name = "verifications"
    title = _("Verifications")
    model = Verification
    roles = OVERSEERS
    menu = (Menu.AUDIT, 24)
    intro = _("Each check of the seals and the ledger, and what it found.")
    empty = _("Nothing has been verified yet.")
    operations = ("verify",)
    detail_template = "clearing_portal/verification.html"
    columns = (
        Column("at", _("At"), Figure.MOMENT, link=("verifications", "pk"), filter=True),
        Column("actor", _("By"), Figure.CODE),
        Column("verdict", _("Result"), Figure.STATUS, choices=Verdict, filter=True),
        Column("seals", _("Seals"), Figure.COUNT),
        Column("rows", _("Sealed rows"), Figure.COUNT),
        Column("entries", _("Ledger entries"), Figure.COUNT),
        Column("last_date", _("Sealed up to"), Figure.DATE),
        Column("last_hash", _("Latest hash"), Figure.CODE, "last_digest", listed=False),
        Column("first_finding", _("First finding")),
    )

    def heading(self, record: Verification) -> str:
        return _("Verification of %(at)s") % {"at": shown(Figure.MOMENT, record.at)}

    def more_data(self, record: Verification, user: PortalUser) -> dict[str, Any]:
        worded = zip(record.findings, record.sentences, strict=True)
        return {"findings": [{**found, "message": sentence} for found, sentence in worded]}
