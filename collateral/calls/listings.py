from typing import Any

from django.db.models import Model
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.clock import queries as clock
from clearing_portal.figures import Figure
from clearing_portal.obligations.models import ObligationKind, ObligationStatus
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, Related, register
from collateral.calls.answers import answers, deposit_requests
from collateral.calls.explanation import explain_call
from collateral.calls.models import Call
from collateral.movements.approvals import MOVEMENT
from members.accounts.listings import Accounts, account_column
from members.institutions.listings import Members, member_column

EXPLAINED = ("calls", "pk")


@register
class Calls(Listing):
    name = "calls"
    title = _("Calls")
    model = Call
    roles = BOOK_READERS
    menu = (Menu.RISK, 10)
    intro = _("A call is on time when it is met strictly before its deadline.")
    search = ("obligation__account__code",)
    empty = _("No call has been made.")
    detail_template = "collateral/call.html"
    columns = (
        Column("date", _("Date"), Figure.DATE, "obligation__business_date", filter=True),
        account_column("obligation__account"),
        Column("kind", _("Kind"), path="obligation__kind", choices=ObligationKind, filter=True),
        Column("amount", _("Called"), Figure.LIRA, "obligation__amount", link=EXPLAINED),
        Column("due", _("Due before"), Figure.MOMENT, "obligation__due_at"),
        Column(
            "status",
            _("Status"),
            Figure.STATUS,
            "obligation__status",
            choices=ObligationStatus,
            filter=True,
        ),
        Column(
            "outstanding", _("Still owed"), Figure.LIRA, "obligation__outstanding", link=EXPLAINED
        ),
        Column(
            "settled_at", _("Paid in full"), Figure.MOMENT, "obligation__settled_at", listed=False
        ),
        member_column("obligation__account__member"),
    )

    def heading(self, record: Call) -> str:
        obligation = record.obligation
        names = {"kind": obligation.get_kind_display(), "account": obligation.account}
        return _("%(kind)s call on %(account)s") % names

    def subjects(self, record: Call) -> list[Model]:
        return [record, record.obligation, *deposit_requests(record)]

    def more_context(self, record: Call, user: PortalUser) -> dict[str, Any]:
        obligation = record.obligation
        return {
            "obligation": obligation,
            "now": clock.now(),
            "sections": explain_call(record),
            "answer": answers([obligation])[0],
            "may_pay": user.has_role(MOVEMENT.makers),
        }

    def more_data(self, record: Call, user: PortalUser) -> dict[str, Any]:
        return {"explanation": [section.as_data() for section in explain_call(record)]}


Accounts.related += [Related("calls", rank=5, account="code")]
Members.related += [Related("calls", rank=60, member="code")]
