from typing import Any

from django.dispatch import receiver

from clearing_portal.obligations.models import Obligation
from clearing_portal.obligations.operations import settled
from collateral.risk_limits.blocks import lift_when_paid


@receiver(settled)
def lift_block(obligation: Obligation, **kwargs: Any) -> None:
    lift_when_paid(obligation.account_id)
