"""A member is not told the logins of the clearing house's staff, nor their notes."""

from typing import Any

from django.contrib.auth import get_user_model
from django.db.models import Case, F, QuerySet, Value, When

from clearing_portal.access.models import PortalUser

HOUSE = "(clearing house)"


def with_actor(rows: QuerySet[Any], path: str, user: PortalUser | None) -> QuerySet[Any]:
    """Give each row `seen_actor`: the name at `path`, as this user may see it."""
    if user is None or user.member_id is None:
        return rows.annotate(seen_actor=F(path))
    staff = get_user_model().objects.filter(member=None).values("username")
    return rows.annotate(
        seen_actor=Case(When(**{f"{path}__in": staff}, then=Value(HOUSE)), default=F(path))
    )
