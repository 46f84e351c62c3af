"""The demo's users enter and approve requests, as people would."""

from typing import Any

from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import Role
from clearing_portal.approvals import operations as approvals
from clearing_portal.approvals.models import Approval
from clearing_portal.approvals.registry import RequestKind
from clearing_portal.approvals.requesting import as_payload
from members.institutions.models import Member
from members.users.models import User
from members.users.operations import add_user
from simulator.demo.files import SIMULATOR


def as_user(username: str) -> Actor:
    return Actor.of(User.objects.get(username=username))


def by_operators(kind: RequestKind, /, **payload: Any) -> None:
    reference = f"demo-{Approval.objects.count() + 1}"
    request = approvals.enter(
        actor=as_user("operator2"), kind=kind, payload=as_payload(payload), reference=reference
    )
    approvals.approve(actor=as_user("operator"), approval_id=request.pk)


def add_viewer(code: str) -> None:
    """Every other member has one user, so that its notices have somewhere to go."""
    add_user(
        actor=SIMULATOR,
        username=f"viewer-{code}".lower(),
        password_hash=User.objects.get(username="viewer").password,
        email=f"viewer@{code}.example".lower(),
        member=Member.objects.get(code=code),
        roles=[Role.MEMBER_VIEWER],
    )
