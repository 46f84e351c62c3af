from datetime import datetime
from typing import Any

from django.db.models import F, Q, QuerySet, Sum

from clearing_portal.money import ZERO
from clearing_portal.obligations.models import Obligation, ObligationStatus


def unsettled() -> QuerySet[Obligation]:
    return Obligation.objects.filter(settled_at=None)


def overdue(at: datetime) -> QuerySet[Any]:
    """Those whose deadline has passed unmet, each with what was `unpaid` at that deadline."""
    on_time = Sum("payments__amount", filter=Q(payments__at__lt=F("due_at")), default=ZERO)
    return Obligation.objects.filter(status=ObligationStatus.OPEN, due_at__lte=at).annotate(
        unpaid=F("amount") - on_time
    )


def unsettled_at(at: datetime) -> QuerySet[Any]:
    """Those that were unsettled at a moment, each with what was `unpaid` then."""
    paid = Sum("payments__amount", filter=Q(payments__at__lte=at), default=ZERO)
    return Obligation.objects.filter(
        Q(settled_at=None) | Q(settled_at__gt=at), issued_at__lte=at
    ).annotate(unpaid=F("amount") - paid)
