from typing import Any

from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.versions import versions_at
from clearing_portal.figures import Figure
from clearing_portal.markets import Market
from clearing_portal.standing.pages import add_routes
from clearing_portal.standing.registry import Part, Scope, register
from clearing_portal.web.columns import Column
from members.accounts.models import Account, AccountFunction, AccountType
from members.institutions.standing import LAST_CHANGE


def accounts(scope: Scope) -> QuerySet[Any]:
    wanted = Q(member=scope.member_id) if scope.account_id is None else scope.owns("ledger_account")
    rows = versions_at(Account, scope.at, wanted)
    return rows.select_related("investor", "institution").order_by("code")


register(
    Part(
        key="accounts",
        title=_("Accounts"),
        rank=30,
        columns=(
            Column("code", _("Account"), Figure.CODE, link=("accounts", "code")),
            Column("market", _("Market"), choices=Market),
            Column("type", _("Type"), choices=AccountType),
            Column("function", _("Function"), choices=AccountFunction),
            Column("name", _("Name")),
            Column("investor", _("Investor"), Figure.CODE, "investor__number"),
            Column("institution", _("Trading institution"), Figure.CODE, "institution__code"),
            Column("closed_at", _("Closed"), Figure.MOMENT),
            *LAST_CHANGE,
        ),
        rows=accounts,
        empty=_("No account had been opened."),
    )
)
add_routes("accounts", lambda record, at: Scope(at, record.member_id, record.pk))
