from collections.abc import Sequence
from typing import Any

from django.dispatch import receiver

from clearing_portal.obligations.models import Obligation
from clearing_portal.obligations.operations import issued, settled
from defaults.cases import operations
from defaults.cases.steps import plan_cut_off


@receiver(settled)
def cure_default(obligation: Obligation, **kwargs: Any) -> None:
    operations.cure(obligation)


@receiver(issued)
def plan_cut_offs(obligations: Sequence[Obligation], **kwargs: Any) -> None:
    for obligation in {
        (each.kind, each.market, each.due_at): each for each in obligations
    }.values():
        plan_cut_off(obligation)
