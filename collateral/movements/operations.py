from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal

from django.db import transaction
from django.utils.translation import gettext as _

from clearing_portal import locks
from clearing_portal.audit import operations as audit
from clearing_portal.clock import queries as clock
from clearing_portal.ledger import operations as ledger
from clearing_portal.marketdata.models import Asset
from clearing_portal.money import LIRA
from clearing_portal.notices.operations import notify
from collateral.calls import meeting
from collateral.movements import checks
from collateral.movements.between_accounts import check_source
from collateral.movements.checks import MovementRefused
from collateral.movements.models import Movement, MovementAction
from collateral.movements.withdrawals import check_withdrawal
from collateral.replacement.checks import check_not_named
from members.accounts.models import Account
from members.accounts.queries import free_account
from members.institutions.models import Member
from settlement.pnl.operations import pass_on_collected_cash


@dataclass(frozen=True, kw_only=True)
class Instruction:
    reference: str
    action: str
    account: Account
    asset: Asset
    quantity: Decimal
    sender: Member | None = None  # None is the clearing house
    at: datetime | None = None  # None is now
    written_instruction: str = ""  # the member's, where an operator acts for it
    source: Account | None = None  # of a deposit; None is the free account


@transaction.atomic
def book(instruction: Instruction) -> Movement:
    """Check a movement and book it. Called once two people have agreed to it, or by a feed."""
    locks.take(locks.Lock.ACCOUNTS)
    now = clock.now()
    action, account, asset = instruction.action, instruction.account, instruction.asset
    sender, reference = instruction.sender, instruction.reference
    if Movement.objects.filter(sender=sender, reference=reference).exists():
        message = _("The reference %(reference)s belongs to another movement.")
        raise MovementRefused("id", "reference", message % {"reference": reference})
    source_id, target_id = _check(instruction, now)
    entry = ledger.post(
        reference=f"movement:{sender or ''}:{reference}",
        kind="collateral_move" if instruction.source else action,
        at=now,
        legs=ledger.transfer(source_id, target_id, asset.code, instruction.quantity),
    )
    assert entry is not None
    movement = Movement.objects.create(
        sender=sender,
        reference=reference,
        action=action,
        account=account,
        source=instruction.source,
        asset=asset,
        quantity=instruction.quantity,
        instructed_at=instruction.at or now,
        booked_at=now,
        written_instruction=instruction.written_instruction,
        entry=entry,
    )
    audit.record(
        "movement.moved" if instruction.source else f"movement.{action}",
        movement,
        member_id=account.member_id,
        account=account.code,
        asset=asset.code,
        quantity=instruction.quantity,
        **({"source": instruction.source.code} if instruction.source else {}),
    )
    if paper := instruction.written_instruction:
        audit.record("movement.on_instruction", movement, member_id=account.member_id, paper=paper)
        notify(account.member, "collateral/instruction_notice.txt", {"movement": movement})
    if action == MovementAction.DEPOSIT:
        meeting.reassess([account.pk], at=now, means=meeting.DEPOSIT)
        if asset.code == LIRA and account.takes_viop_positions:
            pass_on_collected_cash()
    return movement


def _check(instruction: Instruction, now: datetime) -> tuple[int, int]:
    """Refuse the instruction, or say which ledger accounts it moves from and to."""
    action, account, asset = instruction.action, instruction.account, instruction.asset
    quantity, at = instruction.quantity, instruction.at or now
    if instruction.sender and instruction.sender != account.member:
        raise MovementRefused("account", "account", _("The account is not the sender's."))
    if at > now:
        raise MovementRefused("at", "future", _("The time is still to come."))
    checks.check_basics(action, account, asset, quantity, at)
    if instruction.sender and action in (MovementAction.WITHDRAW, MovementAction.PAY_OUT):
        checks.check_not_suspended(account)
    if action == MovementAction.RECEIVE:
        return ledger.outside().pk, account.pk
    if action == MovementAction.PAY_OUT:
        checks.check_held(account, asset, quantity)
        return account.pk, ledger.outside().pk

    rules, free = checks.rules_for(account, at.date()), free_account(account.member)
    checks.check_hours(action, asset, at, rules)
    checks.check_fund_is_open(account, by_member=bool(instruction.sender))
    checks.check_lot(asset, quantity, rules)
    if action == MovementAction.DEPOSIT:
        checks.check_eligible(account, asset, at.date())
        check_not_named(account, asset)
        if source := instruction.source:
            if instruction.sender:
                checks.check_not_suspended(source)
            check_source(source, account, asset, quantity, now)
            return source.pk, account.pk
        checks.check_held(free, asset, quantity)
        return free.pk, account.pk
    if at != now:  # collateral leaves now, whatever time the instruction bears
        checks.check_basics(action, account, asset, quantity, now)
        checks.check_hours(action, asset, now, checks.rules_for(account, now.date()))
    checks.check_held(account, asset, quantity)
    check_withdrawal(account, asset.code, quantity, now)
    return account.pk, free.pk
