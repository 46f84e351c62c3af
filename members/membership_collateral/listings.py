from django.db.models import F, OuterRef, Q, QuerySet, Subquery
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.clock import queries as clock
from clearing_portal.figures import Figure
from clearing_portal.markets import Market
from clearing_portal.obligations.models import Obligation, ObligationKind, ObligationStatus
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, register
from members.institutions.listings import Memberships, member_column, of_membership
from members.institutions.models import Membership
from members.membership_collateral.queries import cover_of


@register
class Restorations(Listing):
    name = "restorations"
    title = _("Membership collateral to restore")
    model = Obligation
    roles = BOOK_READERS
    has_detail = False
    empty = _("No membership collateral has had to be restored.")
    columns = (
        Column("date", _("Date"), Figure.DATE, "business_date", filter=True),
        member_column("account__member"),
        Column("market", _("Market"), choices=Market, filter=True),
        Column("amount", _("Amount"), Figure.LIRA, link=("memberships", "membership_id")),
        Column("due", _("Due before"), Figure.MOMENT, "due_at"),
        Column("status", _("Status"), Figure.STATUS, choices=ObligationStatus),
        Column("outstanding", _("Still owed"), Figure.LIRA),
        Column("unpaid", _("Unpaid"), Figure.FLAG, filter=True, listed=False),
    )

    def queryset(self) -> QuerySet[Obligation]:
        membership = Membership.objects.filter(
            member=OuterRef("owner_id"), market=OuterRef("market")
        )
        return (
            Obligation.objects.filter(kind=ObligationKind.MEMBERSHIP_COLLATERAL)
            .annotate(owner_id=F("account__member"), unpaid=Q(settled_at=None))
            .annotate(membership_id=Subquery(membership.values("pk")))
        )


Memberships.related += [of_membership("restorations")]
Memberships.parts.append(
    lambda membership: {"membership_collateral": cover_of(membership, clock.today())}
)
