"""A member sees only its own. Pages, API, exports and form choices all go through `visible`."""

from typing import TypeVar

from django.db.models import Model, Q, QuerySet

from clearing_portal.access.models import PortalUser

M = TypeVar("M", bound=Model)

# A model's `member_path` is the lookup that leads to its member, or this. A record between two
# members names the second in `other_member_path`.
PUBLIC = "public"


def visible(queryset: QuerySet[M], user: PortalUser | None) -> QuerySet[M]:
    """A model that declares no `member_path` is for the clearing house alone."""
    path = getattr(queryset.model, "member_path", None)
    if user is None or user.member_id is None or path == PUBLIC:
        return queryset
    if not path:
        return queryset.none()
    return of_member(queryset, user.member_id)


def of_member(queryset: QuerySet[M], member_id: int) -> QuerySet[M]:
    """For a model whose `member_path` leads to a member: the records that it is a party to."""
    own = Q(**{queryset.model.member_path: member_id})  # type: ignore[attr-defined]
    if other := getattr(queryset.model, "other_member_path", None):
        own |= Q(**{other: member_id})
    return queryset.filter(own)
