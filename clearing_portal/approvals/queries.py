from django.db.models import QuerySet

from clearing_portal.access.models import PortalUser
from clearing_portal.approvals.models import Approval, ApprovalStatus
from clearing_portal.approvals.registry import KINDS


def pending() -> QuerySet[Approval]:
    return Approval.objects.filter(status=ApprovalStatus.PENDING)


def awaiting(user: PortalUser) -> QuerySet[Approval]:
    """The requests that this user could approve."""
    kinds = [key for key, kind in KINDS.items() if user.has_role(kind.approvers)]
    requests = pending().filter(kind__in=kinds, member=user.member_id)
    return requests.exclude(entered_by=user.pk).exclude(payload__contains={"user": user.pk})
