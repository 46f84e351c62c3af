from collections.abc import Iterator

from django.db.models import Q
from django.utils.translation import gettext as _

from clearing_portal.obligations.models import ObligationKind
from clearing_portal.obligations.queries import unsettled
from members.institutions.models import Membership
from members.institutions.open_items import BEFORE_LEAVING


def unpaid_obligations(membership: Membership) -> Iterator[str]:
    """Membership collateral that would only be handed back need not be restored first."""
    its_own = Q(market=membership.market) | Q(kind=ObligationKind.ADDITIONAL)
    owed = unsettled().filter(its_own, account__member=membership.member_id)
    if count := owed.exclude(kind=ObligationKind.MEMBERSHIP_COLLATERAL).count():
        yield _("Calls or debts unpaid: %(count)s.") % {"count": count}


BEFORE_LEAVING.append(unpaid_obligations)
