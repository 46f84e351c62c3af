from collections.abc import Sequence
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
from clearing_portal.refusals import Refusal
from collateral.calls import meeting
from collateral.movements import checks
from collateral.movements.between_accounts import check_source
from collateral.movements.checks import MovementRefused
from collateral.movements.models import Movement, MovementAction
from collateral.movements.withdrawals import check_end_state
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


def book(instruction: Instruction) -> Movement:
    """Check a movement and book it. Called once two people have agreed to it, or by a feed."""
    return book_together([instruction])[0]


@transaction.atomic
def book_together(parts: Sequence[Instruction]) -> list[Movement]:
    """One step on one account, in one ledger entry: a substitution, or several deposits."""
    locks.take(locks.Lock.ACCOUNTS)
    now, first = clock.now(), parts[0]
    account, sender, reference = first.account, first.sender, first.reference
    if Movement.objects.filter(sender=sender, reference=reference).exists():
        message = _("The reference %(reference)s belongs to another movement.")
        raise MovementRefused("id", "reference", message % {"reference": reference})
    substitution = len({part.action for part in parts}) > 1
    kind = "collateral_move" if first.source else first.action
    entry = ledger.post(
        reference=f"movement:{sender or ''}:{reference}",
        kind="substitution" if substitution else kind,
        at=now,
        legs=checked_legs(parts, now),
    )
    assert entry is not None
    movements = [
        Movement.objects.create(
            sender=sender,
            reference=reference,
            part=number,
            substitution=substitution,
            action=part.action,
            account=account,
            source=part.source,
            asset=part.asset,
            quantity=part.quantity,
            instructed_at=part.at or now,
            booked_at=now,
            written_instruction=part.written_instruction,
            entry=entry,
        )
        for number, part in enumerate(parts, start=1)
    ]
    for movement in movements:
        _record(movement)
    if first.written_instruction:
        notify(account.member, "collateral/instruction_notice.txt", {"movements": movements})
    if deposited := {part.asset.code for part in parts if part.action == MovementAction.DEPOSIT}:
        meeting.reassess([account.pk], at=now, means=meeting.DEPOSIT)
        if LIRA in deposited and account.takes_viop_positions:
            pass_on_collected_cash()
    return movements


def _record(movement: Movement) -> None:
    account, source = movement.account, movement.source
    name = f"substitution.{movement.action}" if movement.substitution else movement.action
    audit.record(
        "movement.moved" if source else f"movement.{name}",
        movement,
        member_id=account.member_id,
        account=account.code,
        asset=movement.asset_id,
        quantity=movement.quantity,
        **({"source": source.code} if source else {}),
    )
    if paper := movement.written_instruction:
        audit.record("movement.on_instruction", movement, member_id=account.member_id, paper=paper)


def refusal_of(parts: Sequence[Instruction], now: datetime) -> Refusal | None:
    """What booking these now would answer. Nothing is written or locked."""
    try:
        checked_legs(parts, now)
    except Refusal as refusal:
        return refusal
    return None


def checked_legs(parts: Sequence[Instruction], now: datetime) -> list[ledger.Leg]:
    """Each part must be allowed, but the account's cover is tested only on the end state."""
    assert len({(part.account, part.sender, part.reference) for part in parts}) == 1
    change = change_of(parts)
    if len(change) < len(parts):
        message = _("An asset cannot be substituted for itself.")
        raise MovementRefused("asset", "same_asset", message)
    legs = [
        leg
        for part in parts
        for leg in ledger.transfer(*_check(part, now), part.asset.code, part.quantity)
    ]
    if any(part.action == MovementAction.WITHDRAW for part in parts):
        check_end_state(parts[0].account, change, now)
    return legs


def change_of(parts: Sequence[Instruction]) -> dict[str, Decimal]:
    return {
        part.asset.code: -part.quantity if part.action == MovementAction.WITHDRAW else part.quantity
        for part in parts
    }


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
    return account.pk, free.pk
