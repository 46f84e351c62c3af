from django.db.models import QuerySet

from clearing_portal.markets import Market
from members.institutions.models import CURRENT, InstitutionKind, Membership


def bound_memberships() -> QuerySet[Membership]:
    """The current ones, without the central bank's, to which the rules do not apply (Debt 99)."""
    current = Membership.objects.filter(status__in=CURRENT).select_related("member")
    return current.exclude(member__kind=InstitutionKind.CENTRAL_BANK).order_by("pk")


def cite(market: str, debt: str, viop: str = "") -> str:
    """An article of the market's own procedure. Most have the same number in both."""
    return f"Debt {debt}" if market == Market.DEBT else f"VIOP {viop or debt}"
