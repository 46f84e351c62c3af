from members.institutions.models import Member, MembershipStatus


def is_locked_out(member: Member, market: str = "") -> bool:
    """Whether it may take nothing out by itself (Debt 13(4)). With no market: in any market."""
    suspended = member.memberships.filter(status=MembershipStatus.SUSPENDED)
    return (suspended.filter(market=market) if market else suspended).exists()
