from datetime import timedelta

from django.utils.translation import gettext as _

from clearing_portal import locks
from clearing_portal.clock import queries as clock
from clearing_portal.outbox.models import Recipient
from clearing_portal.refusals import Refusal
from clearing_portal.rulebook.queries import rules_on
from members.institutions.announcements import announce
from members.institutions.models import CURRENT, Membership, MembershipType
from members.institutions.open_items import BEFORE_BECOMING_DIRECT, open_items
from members.institutions.queries import cite


def locked(membership_id: int) -> Membership:
    """A change of standing takes the accounts lock, so no movement or trade can cross it."""
    locks.take(locks.Lock.ACCOUNTS)
    return Membership.objects.select_related("member").get(pk=membership_id)


def require_bound(membership: Membership) -> None:
    if membership.member.is_central_bank:
        message = _("The central bank is a member by right, and this does not apply to it.")
        raise Refusal("membership.central_bank", message, article="Debt 99(1)")
    if membership.status not in CURRENT:
        message = _("This is not a current membership. Its status is: %(status)s.")
        raise Refusal("membership.status", message % {"status": membership.get_status_display()})


def require_fit_for(membership: Membership, new_type: str) -> None:
    if new_type == MembershipType.DIRECT and (
        items := open_items(BEFORE_BECOMING_DIRECT, membership)
    ):
        raise Refusal(
            "membership.trading_institutions",
            _("Its trading institutions must be moved or wound up first. %(items)s")
            % {"items": " ".join(items)},
            article=cite(membership.market, "7(2), (4)"),
        )


def change_type(membership: Membership, new_type: str) -> None:
    require_bound(membership)
    if membership.type == new_type:
        raise Refusal("membership.same_type", _("It has that type of membership already."))
    require_fit_for(membership, new_type)
    membership.type = new_type
    membership.save()
    rules = rules_on(membership.market, clock.today())
    announce(
        "membership.type_changed",
        membership,
        "memberships",
        member=membership.member,
        market=membership.market,
        as_type=new_type,
        outside=(Recipient.REGULATOR, Recipient.EXCHANGE, Recipient.PUBLIC),
        outside_by=rules.day + timedelta(days=rules.count("membership.type_notice_days")),
        article=rules.article("membership.type_notice_days"),
    )
