"""A porting is offered, accepted, and carried out by the clearing house (VIOP 18, Debt 40)."""

from django.db import transaction
from django.utils.translation import gettext as _
from simple_history.utils import bulk_create_with_history

from clearing_portal import locks
from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import OPERATORS, Role
from clearing_portal.actions import action
from clearing_portal.audit import operations as audit
from clearing_portal.clock import queries as clock
from clearing_portal.documents.models import Document
from clearing_portal.notices.operations import notify
from clearing_portal.refusals import Refusal
from collateral.porting import checks, institutions
from collateral.porting.models import UNDER_WAY, Basis, PortedAccount, Porting, PortingStatus
from collateral.porting.moving import move_everything
from collateral.porting.queries import accounts_in
from members.accounts.checks import check_active
from members.accounts.models import Account
from members.accounts.queries import account_of, active_member, membership_of
from members.institutions.models import Member
from members.trading_institutions.models import TradingInstitution
from members.trading_institutions.operations import check_not_ended

MAY_STOP = OPERATORS | {Role.MEMBER_APPROVER}


@transaction.atomic
def offer(
    what: Account | TradingInstitution,
    *,
    transferee: str,
    basis: str = Basis.CONSENT,
    consent: Document | None = None,
) -> Porting:
    """The transferor's instruction, or the clearing house's in its place."""
    locks.take(locks.Lock.ACCOUNTS)
    if isinstance(what, Account):
        checks.check_portable(what)
        sources, institution = [what], None
    else:
        check_not_ended(what)
        sources, institution = list(what.accounts.filter(closed_at=None).order_by("pk")), what
    if not sources:
        raise Refusal("porting.empty", _("The trading institution has no open account to port."))
    if transferee == what.member.code:
        raise Refusal("porting.same_member", _("An account is ported to another member."))
    porting = Porting(
        market=what.market,
        transferor=what.member,
        transferee=active_member(transferee, what.market),
        institution=institution,
        basis=basis,
        consent=consent,
        offered_at=clock.now(),
    )
    checks.check_transferor(porting)
    porting.save()
    for source in sources:
        checks.check_uncommitted(source, porting)
        checks.check_not_frozen(source)
    items = [PortedAccount(porting=porting, source=source) for source in sources]
    bulk_create_with_history(items, PortedAccount, batch_size=2000)
    _announce(porting, "offered", by=None if porting.is_house_led else porting.transferor)
    return porting


@transaction.atomic
def accept(porting_id: int, member: Member, account: str = "") -> None:
    """The transferee names the account that takes over. An institution's open when it is ported."""
    porting = _take(porting_id, PortingStatus.OFFERED)
    if member != porting.transferee:
        raise Refusal("porting.transferee", _("Only the transferee accepts."), article="VIOP 18(2)")
    check_active(membership_of(member, porting.market))
    items = accounts_in(porting)
    if porting.institution:
        institutions.counterparts(porting, items)
    else:
        [item] = items
        item.target = account_of(member, account)
        checks.check_target(item.source, item.target)
        checks.check_uncommitted(item.target, porting)
        item.save()
    porting.status, porting.accepted_at = PortingStatus.ACCEPTED, clock.now()
    porting.save()
    _announce(porting, "accepted", by=member)


@transaction.atomic
def carry_out(porting_id: int) -> None:
    """Everything moves, or nothing does."""
    porting, now = _take(porting_id, PortingStatus.ACCEPTED), clock.now()
    checks.check_moment(porting.market, now)
    checks.check_transferor(porting)
    check_active(membership_of(porting.transferee, porting.market))
    items = accounts_in(porting)
    if porting.institution:
        institutions.open_counterparts(porting, items, now)
    pairs = [(item.source, item.target) for item in items if item.target]
    for source, target in pairs:
        checks.check_not_frozen(source)
        checks.check_target(source, target)
        checks.check_issuers(source, target)
        checks.check_nothing_owed(source)
        checks.check_nothing_owed(target)
    move_everything({s.pk: t.pk for s, t in pairs}, reference=porting.reference, now=now)
    for source, target in pairs:
        checks.check_covered(target, now)
        for name, account in (("porting.left", source), ("porting.arrived", target)):
            details = {"account": account.code, "number": porting.pk}
            audit.record(name, account, member_id=account.member_id, **details)
    porting.status = PortingStatus.UNRECONCILED if porting.is_house_led else PortingStatus.DONE
    porting.ported_at = now
    porting.save()
    if porting.institution:
        institutions.release_transferor(porting, items)
    _announce(porting, "ported", by=None)


def reconcile(porting_id: int, note: str) -> None:
    """The transferor's records agree with ours, so withdrawals open again (VIOP 18(4))."""
    porting = _take(porting_id, PortingStatus.UNRECONCILED)
    porting.status, porting.reconciled_at, porting.note = PortingStatus.DONE, clock.now(), note
    porting.save()
    _announce(porting, "reconciled", by=None)


def stop(*, actor: Actor, porting_id: int, note: str) -> Porting:
    """Any of the three can say no until it is done. That moves nothing, so one person may."""
    with action(actor, reason=note):
        actor.require(MAY_STOP)
        porting = _take(porting_id, *UNDER_WAY)
        by = None
        if actor.member_id is None:
            porting.status = PortingStatus.REFUSED
        elif actor.member_id == porting.transferee_id:
            porting.status, by = PortingStatus.DECLINED, porting.transferee
        elif actor.member_id == porting.transferor_id and not porting.is_house_led:
            porting.status, by = PortingStatus.WITHDRAWN, porting.transferor
        else:
            message = _("The clearing house leads this porting, so you cannot withdraw it.")
            raise Refusal("porting.house_led", message, article="VIOP 18(3), Debt 40(4)")
        porting.note = note
        porting.save()
        _announce(porting, porting.status, by=by)
        return porting


def _take(porting_id: int, *statuses: PortingStatus) -> Porting:
    locks.take(locks.Lock.ACCOUNTS)
    porting = Porting.objects.get(pk=porting_id)
    if porting.status not in statuses:
        message = _("That cannot be done now. The porting stands at: %(status)s.")
        raise Refusal("porting.status", message % {"status": porting.get_status_display()})
    return porting


def _announce(porting: Porting, event: str, *, by: Member | None) -> None:
    """A member's act goes on its own file alone, as the event names its user. The other is told."""
    for member in (porting.transferor, porting.transferee):
        if by in (None, member):
            details = {"number": porting.pk, "member": member.code}
            audit.record(f"porting.{event}", porting, member_id=member.pk, **details)
        if member != by:
            notify(member, "collateral/porting_notice.txt", {"porting": porting})
