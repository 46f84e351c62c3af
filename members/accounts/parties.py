"""The two kinds of request on accounts: a member's own, and the clearing house's."""

from clearing_portal import locks
from clearing_portal.access import actors
from clearing_portal.access.roles import OPERATORS, Role
from clearing_portal.approvals.registry import Payload, RequestKind
from members.institutions.models import Member


class MemberRequest(RequestKind):
    """Two users of one member. They act for their employer, whatever the payload says."""

    makers = frozenset({Role.MEMBER_MAKER})
    approvers = frozenset({Role.MEMBER_APPROVER})

    def carry_out(self, payload: Payload) -> None:
        locks.take(locks.Lock.ACCOUNTS)
        employer = actors.current().actor.member_id
        assert employer is not None
        self.carry_out_for(Member.objects.get(pk=employer), payload)

    def carry_out_for(self, member: Member, payload: Payload) -> None:
        raise NotImplementedError


class HouseRequest(RequestKind):
    makers = approvers = OPERATORS
