"""The demo's users enter and approve requests, as people would."""

from typing import Any

from clearing_portal.access.actors import Actor
from clearing_portal.approvals import operations as approvals
from clearing_portal.approvals.models import Approval
from clearing_portal.approvals.registry import RequestKind
from members.users.models import User


def as_user(username: str) -> Actor:
    return Actor.of(User.objects.get(username=username))


def by_operators(kind: RequestKind, /, **payload: Any) -> None:
    reference = f"demo-{Approval.objects.count() + 1}"
    request = approvals.enter(
        actor=as_user("operator2"), kind=kind, payload=payload, reference=reference
    )
    approvals.approve(actor=as_user("operator"), approval_id=request.pk)
