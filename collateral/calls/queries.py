from decimal import Decimal

from django.db.models import Q, QuerySet, Sum
from django.db.models.functions import Greatest

from clearing_portal.money import ZERO
from clearing_portal.obligations.models import Obligation
from collateral.calls.terms import FOR_A_DEFICIT


def owed_by_account(obligations: QuerySet[Obligation]) -> dict[str, Decimal]:
    """Negative cash is part of the margin call, so an account owes the larger of the two."""
    by_account = obligations.values_list("account__code").annotate(
        owed=Greatest(
            Sum("outstanding", filter=Q(kind__in=FOR_A_DEFICIT), default=ZERO),
            Sum("outstanding", filter=~Q(kind__in=FOR_A_DEFICIT), default=ZERO),
        )
    )
    return dict(by_account.order_by("account__code"))
