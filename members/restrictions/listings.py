from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.figures import Figure
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, register
from members.institutions.listings import MEMBERSHIP_COLUMNS, Memberships, of_membership
from members.restrictions.models import Measure, Restriction, RestrictionGround


@register
class Restrictions(Listing):
    name = "restrictions"
    title = _("Restrictions")
    model = Restriction
    roles = BOOK_READERS
    empty = _("No member has been restricted.")
    columns = (
        Column("imposed_at", _("Imposed"), Figure.MOMENT, link=("restrictions", "pk"), filter=True),
        *MEMBERSHIP_COLUMNS,
        Column("measure", _("Measure"), Figure.STATUS, choices=Measure),
        Column("ground", _("Ground"), choices=RestrictionGround),
        Column("remedy_by", _("To be put right by"), Figure.DATE),
        Column("ended_at", _("Ended"), Figure.MOMENT),
        Column("in_force", _("In force"), Figure.FLAG, filter=True, listed=False),
        Column("explanation", _("Explanation"), listed=False),
    )

    def queryset(self) -> QuerySet[Restriction]:
        return Restriction.objects.annotate(in_force=Q(ended_at=None))


Memberships.related += [of_membership("restrictions")]
