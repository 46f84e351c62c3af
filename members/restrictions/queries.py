from members.institutions.models import CURRENT, Member, Membership, MembershipStatus
from members.institutions.open_items import BEFORE_LEAVING, open_items


def is_locked_out(member: Member, market: str = "") -> bool:
    """Whether it may take nothing out by itself (Debt 13(4)). With no market: in any market."""
    memberships = member.memberships.filter(market=market) if market else member.memberships.all()
    return any(map(_is_suspended, memberships))


def _is_suspended(membership: Membership) -> bool:
    """Being removed does not free a suspended member. Closing all that it has open does."""
    if not membership.ended_on:
        return membership.status == MembershipStatus.SUSPENDED
    last = membership.history.filter(status__in=CURRENT).order_by("-pk").first()
    was_suspended = last is not None and last.status == MembershipStatus.SUSPENDED
    return was_suspended and bool(open_items(BEFORE_LEAVING, membership))
