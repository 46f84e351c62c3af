from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import BOOK_READERS, OVERSEERS
from clearing_portal.figures import Figure
from clearing_portal.markets import Market
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, Related, register
from collateral.interest.explanation import explain_accrual
from collateral.interest.models import (
    Accrual,
    InterestInstruction,
    InterestRate,
    InterestRun,
    Outcome,
)
from collateral.interest.queries import rates_in_force, was_paid
from members.accounts.listings import Accounts, account_column
from members.institutions.listings import (
    MEMBERSHIP_COLUMNS,
    Memberships,
    member_column,
    of_membership,
)

EXPLAINED = ("interest", "pk")
RATE_TITLE = _("Rate, % a year")


@register
class Accruals(Listing):
    name = "interest"
    title = _("Interest on cash")
    model = Accrual
    roles = BOOK_READERS
    menu = (Menu.RISK, 70)
    intro = _("What each account's TRY earned on each day. A figure leads to its explanation.")
    empty = _("Interest appears on the business morning after a day that has a rate.")
    ordering = ("-run__date", "account__code")
    search = ("account__code",)
    links = (("interest-rates", _("Rates")), ("interest-instructions", _("Instructions")))
    columns = (
        Column("date", _("Date"), Figure.DATE, "run__date", filter=True),
        account_column(),
        Column(
            "market", _("Market"), path="run__market", choices=Market, filter=True, listed=False
        ),
        Column("balance", _("Balance"), Figure.LIRA, link=EXPLAINED),
        Column("rate", RATE_TITLE, Figure.QUANTITY, "run__rate", listed=False),
        Column("days", _("Days"), Figure.COUNT, "run__days"),
        Column("gross", _("Gross"), Figure.LIRA, link=EXPLAINED),
        Column("tax", _("Tax"), Figure.LIRA, listed=False),
        Column("commission", _("Commission"), Figure.LIRA, listed=False),
        Column("net", _("Net"), Figure.LIRA, link=EXPLAINED),
        Column("outcome", _("Outcome"), Figure.STATUS, choices=Outcome, filter=True),
        Column("credited_to", _("Credited to"), Figure.CODE, "credited_to__code", listed=False),
        member_column("account__member"),
    )

    def more_context(self, record: Accrual, user: PortalUser) -> dict[str, Any]:
        return {"sections": explain_accrual(record)}

    def more_data(self, record: Accrual, user: PortalUser) -> dict[str, Any]:
        return {"explanation": [section.as_data() for section in explain_accrual(record)]}


@register
class Runs(Listing):
    name = "interest-distributions"
    title = _("Interest distributions")
    model = InterestRun
    roles = OVERSEERS
    menu = (Menu.BOOKS, 70)
    intro = _("The totals of each market and day, to set against what the banks paid.")
    empty = _("No interest has been paid.")
    ordering = ("-date", "market")
    operations = ("enter-interest-rate",)
    columns = (
        Column("date", _("Date"), Figure.DATE, link=("interest-distributions", "pk"), filter=True),
        Column("market", _("Market"), choices=Market, filter=True),
        Column("rate", RATE_TITLE, Figure.QUANTITY),
        Column("is_standing_rate", _("Standing rate"), Figure.FLAG, listed=False),
        Column("days", _("Days"), Figure.COUNT),
        Column("earning_balance", _("Cash that earned"), Figure.LIRA),
        Column("reserve_share", _("Compulsory reserve"), Figure.SHARE, listed=False),
        Column("gross", _("Gross"), Figure.LIRA),
        Column("tax", _("Tax"), Figure.LIRA),
        Column("commission", _("Commission"), Figure.LIRA),
        Column("net", _("Net"), Figure.LIRA),
        Column("snapshot_at", _("Snapshot"), Figure.MOMENT, listed=False),
        Column("credited_at", _("Credited"), Figure.MOMENT, listed=False),
    )
    related = [Related("interest", market="market", date_from="date", date_to="date")]


@register
class Rates(Listing):
    name = "interest-rates"
    title = _("Rates earned on cash")
    model = InterestRate
    roles = BOOK_READERS
    intro = _("A day that is not here takes the rulebook's standing rate, if there is one.")
    empty = _("Two operators enter each day's rate, or load it from a file.")
    ordering = ("-date", "market")
    operations = ("enter-interest-rate",)
    has_detail = False
    columns = (
        Column("date", _("Date"), Figure.DATE, filter=True),
        Column("market", _("Market"), choices=Market, filter=True),
        Column("rate", RATE_TITLE, Figure.QUANTITY),
        Column("entered_at", _("Entered"), Figure.MOMENT),
        Column("paid", _("Paid"), Figure.FLAG, filter=True),
    )

    def queryset(self) -> QuerySet[InterestRate]:
        return rates_in_force().annotate(paid=was_paid())


@register
class Instructions(Listing):
    name = "interest-instructions"
    title = _("Instructions on interest")
    model = InterestInstruction
    roles = BOOK_READERS
    intro = _(
        "The latest that covers an account holds, and one with no account covers them all. "
        "Give one on the membership's page."
    )
    empty = _("Nobody has declined interest.")
    columns = (
        Column("given_at", _("Given"), Figure.MOMENT, link=("interest-instructions", "pk")),
        *MEMBERSHIP_COLUMNS,
        account_column(),
        Column("earns", _("Takes interest"), Figure.FLAG, filter=True),
        Column("effective_from", _("From"), Figure.DATE),
    )


Accounts.related += [Related("interest", rank=70, account="code")]
Memberships.related += [of_membership("interest-instructions")]
