"""What a deposit, withdrawal or substitution would do, by the checks that would book it."""

from dataclasses import dataclass, replace
from datetime import date, datetime
from decimal import Decimal
from typing import NamedTuple

from clearing_portal.ledger import queries as ledger
from clearing_portal.marketdata.models import Asset
from clearing_portal.money import ZERO
from clearing_portal.refusals import Refusal
from collateral.margin.assessment import cover_of
from collateral.margin.calculation import Cover
from collateral.movements import checks
from collateral.movements.calculation import least_to_deposit, most_to_withdraw
from collateral.movements.models import MovementAction
from collateral.movements.operations import Instruction, change_of, refusal_of
from collateral.valuation.basis import basis_now
from members.accounts.models import Account
from members.accounts.queries import free_account
from members.institutions.models import Member

SHORT_OF_COVER = ("movement.deficit", "movement.try_share")


class Side(NamedTuple):
    asset: Asset
    quantity: Decimal | None  # None while it has not been typed


@dataclass(frozen=True, kw_only=True)
class Preview:
    account: Account
    last_close: date
    deposit: Side | None
    withdrawal: Side | None
    before: Cover
    after: Cover
    complete: bool  # every side has its quantity, so `refusal` is the answer to the request
    refusal: Refusal | None
    available: Decimal | None  # of the deposit's asset, where it would come from
    most: Decimal | None  # that can be withdrawn, along with the deposit
    least: Decimal | None  # that a substitution must bring


def preview(
    account: Account,
    *,
    sender: Member | None,
    deposit: Side | None = None,
    withdrawal: Side | None = None,
    source: Account | None = None,
) -> Preview:
    basis = basis_now()
    sides = {MovementAction.WITHDRAW: withdrawal, MovementAction.DEPOSIT: deposit}
    parts = {
        action: Instruction(
            reference="",
            action=action,
            account=account,
            asset=side.asset,
            quantity=side.quantity or ZERO,
            sender=sender,
            source=source,
        )
        for action, side in sides.items()
        if side
    }
    leaving, coming = parts.get(MovementAction.WITHDRAW), parts.get(MovementAction.DEPOSIT)
    typed = [part for part in parts.values() if part.quantity]
    complete = bool(typed) and len(typed) == len(parts)
    before = cover_of(account.pk, basis, also_price=[part.asset.code for part in parts.values()])

    refusal = refusal_of(typed, basis.at) if complete else None
    available = most = least = None
    if leaving:
        most, obstacle = _most(leaving, coming, before, basis.at)
        if not complete:
            refusal = obstacle
    if coming:
        available = ledger.balance((source or free_account(account.member)).pk, coming.asset.code)
        lots = checks.lots_of(coming.asset, available, checks.rules_for(account, basis.day))
        if leaving and leaving.quantity:
            without = before.with_more(_possible([leaving], before))
            least = least_to_deposit(without, coming.asset.code, lots)
        if not coming.quantity and not refusal:
            refusal = refusal_of(
                [replace(coming, quantity=lots.quantity(1) or lots.step)], basis.at
            )
    return Preview(
        account=account,
        last_close=basis.last_close,
        deposit=deposit,
        withdrawal=withdrawal,
        before=before,
        after=before.with_more(_possible(typed, before)),
        complete=complete,
        refusal=refusal,
        available=available,
        most=most,
        least=least,
    )


def _possible(parts: list[Instruction], cover: Cover) -> dict[str, Decimal]:
    """No more is shown leaving than the account holds."""
    held = cover.exposure.holdings
    return {
        asset: max(change, -max(held.get(asset, ZERO), ZERO))
        for asset, change in change_of(parts).items()
    }


def _most(
    leaving: Instruction, coming: Instruction | None, cover: Cover, now: datetime
) -> tuple[Decimal, Refusal | None]:
    """With the cause, if it is nothing: the cover, or the hours, a call and the other bars."""
    asset, along = leaving.asset, [coming] if coming and coming.quantity else []
    held = cover.exposure.holdings.get(asset.code, ZERO)
    lots = checks.lots_of(asset, held, checks.rules_for(leaving.account, now.date()))
    most = most_to_withdraw(cover.with_more(change_of(along)), asset.code, lots)
    tried = replace(leaving, quantity=most or lots.quantity(1) or lots.step)
    obstacle = refusal_of([tried, *along], now)
    if obstacle and coming and not along and obstacle.rule in SHORT_OF_COVER:
        return ZERO, None  # the deposit that is yet to be typed may mend it
    return ZERO if obstacle else most, obstacle
