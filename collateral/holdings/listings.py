from typing import Any

from django.db.models import OuterRef, QuerySet, Subquery
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.figures import Figure, written
from clearing_portal.markets import Market
from clearing_portal.money import ZERO
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, Related, register
from collateral.holdings import explanation
from collateral.margin.assessment import cover_of
from collateral.margin.queries import day_end_results
from collateral.movements.approvals import MOVEMENT
from collateral.valuation.basis import basis_now
from collateral.valuation.regimes import Regime, accounts_under
from members.accounts.models import Account, AccountType
from members.institutions.listings import member_column

LIVE = ("collateral", "code")


@register
class Collateral(Listing):
    name = "collateral"
    title = _("Collateral")
    model = Account
    roles = BOOK_READERS
    menu = (Menu.RISK, 35)
    intro = _("Each account as last valued at a day end. Open one to see what counts now.")
    ordering = ("code",)
    lookup = "code"
    search = ("code", "name")
    empty = _("There is no margin, additional margin or fund account yet.")
    operations = ("enter-movement", "substitute")
    detail_template = "collateral/holdings.html"
    columns = (
        Column("account", _("Account"), Figure.CODE, "code", link=LIVE),
        member_column("member"),
        Column("market", _("Market"), choices=Market, filter=True),
        Column("type", _("Type"), choices=AccountType, filter=True),
        Column("day_end", _("Day end"), Figure.DATE),
        Column("day_end_collateral", _("Collateral"), Figure.LIRA, link=LIVE),
        Column("day_end_required", _("Required"), Figure.LIRA),
    )
    related = [Related("calls", rank=5, account="code"), Related("movements", account="code")]

    def queryset(self) -> QuerySet[Account]:
        last = day_end_results().filter(account=OuterRef("pk")).order_by("-pk")[:1]
        return accounts_under(*Regime).annotate(
            day_end=Subquery(last.values("run__date")),
            day_end_collateral=Subquery(last.values("collateral")),
            day_end_required=Subquery(last.values("required")),
        )

    def heading(self, record: Account) -> str:
        return _("Collateral in %(account)s") % {"account": record}

    def more_context(self, record: Account, user: PortalUser) -> dict[str, Any]:
        basis = basis_now()
        cover = cover_of(record.pk, basis)
        splits = explanation.largest_first(cover)
        return {
            "at": basis.at,
            "regime": Regime(cover.exposure.regime).label,
            "cover": cover,
            "negative_cash": min(cover.valuation.cash, ZERO),
            "chart": explanation.holdings_chart(splits),
            "holdings": explanation.holdings_table(splits),
            "totals": explanation.totals_of(splits),
            "sections": [explanation.explain_holdings(cover, splits, basis.last_close)],
            "may_move": user.has_role(MOVEMENT.makers) and not record.closed_at,
        }

    def more_data(self, record: Account, user: PortalUser) -> dict[str, Any]:
        page = self.more_context(record, user)
        cover = page["cover"]
        amounts = {
            "collateral": cover.valuation.value,
            "required": cover.required,
            "result_so_far": cover.result,
            "unpaid_profit": cover.exposure.unpaid_profit,
            "deficit": cover.deficit,
            "negative_cash": page["negative_cash"],
        }
        return {
            "at": page["at"].isoformat(),
            "regime": cover.exposure.regime,
            **{key: written(Figure.LIRA, value) or None for key, value in amounts.items()},
            "holdings": page["holdings"].as_data(),
            "totals": {key: written(Figure.LIRA, value) for key, value in page["totals"].items()},
            "explanation": [section.as_data() for section in page["sections"]],
        }
