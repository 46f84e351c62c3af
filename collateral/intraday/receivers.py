from typing import Any

from django.dispatch import receiver

from clearing_portal.notices.operations import notify
from clearing_portal.obligations.models import Obligation, ObligationKind
from clearing_portal.obligations.operations import settled


@receiver(settled)
def tell_of_the_end(obligation: Obligation, **kwargs: Any) -> None:
    """The member is told, as a price (Debt 48(5)) or a trade can end an intraday call."""
    member = obligation.account.member
    if obligation.kind == ObligationKind.INTRADAY and member:
        notify(member, "collateral/intraday_met_notice.txt", {"obligation": obligation})
