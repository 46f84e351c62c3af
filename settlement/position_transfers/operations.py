"""Moving positions between accounts, for any purpose that is not a trade."""

from collections import Counter
from collections.abc import Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext as _

from clearing_portal import bulk, locks
from clearing_portal.clock import queries as clock
from clearing_portal.markets import Market
from clearing_portal.refusals import Refusal
from clearing_portal.rulebook.queries import business_date
from clearing_portal.timetable import queries as timetable
from settlement.pnl.operations import PNL_STEP
from settlement.pnl.queries import open_positions
from settlement.position_transfers.models import TransferKind, TransferLeg
from settlement.trades.operations import add_to_positions, positions_changed

COLUMNS = ("reference", "kind", "booked_at", "business_date")


class Move(NamedTuple):
    """`quantity` is negative for a short position. To move at a price, `value` is their product."""

    source_id: int
    target_id: int
    contract_id: int
    quantity: int
    value: Decimal


def everything(source_id: int, target_id: int, day: date) -> list[Move]:
    """All of an account's positions at what they stand in its books, so that no result stays.

    A position that was closed during the day has no contracts left, but its result moves too.
    """
    moves = (
        Move(source_id, target_id, p.contract_id, p.quantity, p.opening_value + p.traded_value)
        for p in open_positions(day, source_id)
    )
    return sorted(move for move in moves if move.quantity or move.value)


def transfer_positions(moves: Sequence[Move], *, kind: TransferKind, reference: str) -> None:
    """Move positions now, and count the change towards the accounts' calls."""
    locks.take(locks.Lock.ACCOUNTS)
    now = clock.now()
    if timetable.late(now, PNL_STEP).exists():
        message = _("A day end has not finished, so the positions' values are not yet known.")
        raise Refusal("transfer.day_end_pending", message)
    book(moves, kind=kind, reference=reference, at=now, day=business_date(Market.VIOP, now))
    if accounts := {account for move in moves for account in (move.source_id, move.target_id)}:
        positions_changed.send(TransferLeg, account_ids=accounts, at=now)


def book(
    moves: Sequence[Move], *, kind: TransferKind, reference: str, at: datetime, day: date
) -> None:
    """Write the transfer alone. For a step of the day end, which works out the calls itself."""
    if TransferLeg.objects.filter(reference=reference).exists():
        message = _("The reference %(reference)s belongs to another transfer.")
        raise Refusal("transfer.reference", message % {"reference": reference})
    legs = [
        (account_id, move.contract_id, sign * move.quantity, sign * move.value)
        for move in moves
        for account_id, sign in ((move.source_id, -1), (move.target_id, 1))
    ]
    bulk.copy_into(
        TransferLeg,
        [*COLUMNS, "account_id", "contract_id", "quantity", "value"],
        ((reference, kind.value, at, day, *leg) for leg in legs),
    )
    changes: Counter[tuple[int, int]] = Counter()
    for account_id, contract_id, quantity, _value in legs:
        changes[account_id, contract_id] += quantity
    add_to_positions(changes)
