from clearing_portal import locks
from clearing_portal.audit import operations as audit
from clearing_portal.notices.operations import notify
from members.accounts.queries import permissions_of
from members.institutions.models import Membership


def set_permissions(
    membership: Membership, *, omnibus: bool, market_maker: bool, grounds: str
) -> None:
    """They bear on new accounts only. Those that are open stay open (VIOP 17(1), (3))."""
    locks.take(locks.Lock.ACCOUNTS)
    permissions = permissions_of(membership)
    permissions.omnibus, permissions.market_maker = omnibus, market_maker
    permissions.grounds = grounds
    permissions.save()
    audit.record("account.permissions", membership, member_id=membership.member_id, grounds=grounds)
    notify(membership.member, "members/permissions_notice.txt", {"permissions": permissions})
