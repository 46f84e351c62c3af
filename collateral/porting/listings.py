from typing import Any

from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.figures import Figure
from clearing_portal.markets import Market
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, register
from collateral.porting.explanation import explain_porting
from collateral.porting.models import Basis, Porting, PortingStatus
from members.institutions.listings import audit_context


def _consent(porting: Porting, user: PortalUser) -> int | None:
    return None if user.member_id == porting.transferee_id else porting.consent_id


@register
class Portings(Listing):
    """Both members read every column, so none of them names an account or a user."""

    name = "portings"
    title = _("Portings")
    model = Porting
    roles = BOOK_READERS
    menu = (Menu.MEMBERS, 58)
    intro = _("Positions and collateral that move to another member. Begin on the account's page.")
    empty = _("No account has been offered for porting.")
    search = ("transferor__code", "transferee__code")
    detail_template = "collateral/porting.html"
    columns = (
        Column("number", _("Porting"), Figure.CODE, "id", link=("portings", "pk")),
        Column("offered_at", _("Offered"), Figure.MOMENT, link=("portings", "pk"), filter=True),
        Column("transferor", _("Transferor"), Figure.CODE, "transferor__code", filter=True),
        Column("transferee", _("Transferee"), Figure.CODE, "transferee__code", filter=True),
        Column("market", _("Market"), choices=Market),
        Column("status", _("Status"), Figure.STATUS, choices=PortingStatus, filter=True),
        Column("basis", _("Basis"), choices=Basis, listed=False),
        Column("institution", _("Trading institution"), path="institution__name"),
        Column(
            "tax_number", _("Its tax number"), Figure.CODE, "institution__tax_number", listed=False
        ),
        Column("accepted_at", _("Accepted"), Figure.MOMENT, listed=False),
        Column("ported_at", _("Ported"), Figure.MOMENT),
        Column("reconciled_at", _("Reconciled"), Figure.MOMENT, listed=False),
        Column("note", _("Note"), listed=False),
    )

    def more_context(self, record: Porting, user: PortalUser) -> dict[str, Any]:
        sections = explain_porting(record, user.member_id)
        return {"sections": sections, "consent": _consent(record, user)} | audit_context(
            record, user
        )

    def more_data(self, record: Porting, user: PortalUser) -> dict[str, Any]:
        sections = explain_porting(record, user.member_id)
        return {
            "consent": _consent(record, user),
            "explanation": [section.as_data() for section in sections],
        }
