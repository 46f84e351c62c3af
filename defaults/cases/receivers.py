from typing import Any

from django.dispatch import receiver

from clearing_portal.obligations.models import Obligation
from clearing_portal.obligations.operations import settled
from defaults.cases import operations


@receiver(settled)
def cure_default(obligation: Obligation, **kwargs: Any) -> None:
    operations.cure(obligation)
