from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from django.dispatch import Signal

from clearing_portal import bulk, locks
from clearing_portal.clock import queries as clock
from clearing_portal.markets import Market
from clearing_portal.rulebook.queries import business_date
from settlement.trades.models import Trade

# Sent with `account_ids` and `at`, under the accounts lock. For trades, the accounts include
# those that they were sent on.
positions_changed = Signal()

ADD_TO_POSITIONS = """
    INSERT INTO settlement_position AS position (account_id, contract_id, quantity)
    SELECT * FROM unnest(%(accounts)s::bigint[], %(contracts)s::bigint[], %(changes)s::bigint[])
    ON CONFLICT (account_id, contract_id)
    DO UPDATE SET quantity = position.quantity + excluded.quantity
"""


class MatchedTrade(NamedTuple):
    reference: str
    at: datetime
    contract_id: int
    buyer_id: int
    seller_id: int
    quantity: int
    price: Decimal
    buyer_sent_on_id: int | None = None
    seller_sent_on_id: int | None = None


def register_trades(trades: Sequence[MatchedTrade], *, load_id: int) -> None:
    """Turn trades into positions (VIOP 37(1)). Under the open offer none waits for collateral."""
    if not trades:
        return
    locks.take(locks.Lock.ACCOUNTS)
    now = clock.now()
    booking = (now, business_date(Market.VIOP, now), load_id)
    columns = [*MatchedTrade._fields, "booked_at", "business_date", "load_id"]
    bulk.copy_into(Trade, columns, (trade + booking for trade in trades))
    changes: Counter[tuple[int, int]] = Counter()
    for trade in trades:
        changes[trade.buyer_id, trade.contract_id] += trade.quantity
        changes[trade.seller_id, trade.contract_id] -= trade.quantity
    add_to_positions(changes)
    sent_on = {each for t in trades for each in (t.buyer_sent_on_id, t.seller_sent_on_id) if each}
    positions_changed.send(Trade, account_ids=sent_on | {each for each, _ in changes}, at=now)


def add_to_positions(changes: Mapping[tuple[int, int], int]) -> None:
    """The changes are by account and contract."""
    if not changes:
        return
    accounts, contracts = map(list, zip(*changes, strict=True))
    bulk.run(
        ADD_TO_POSITIONS,
        {"accounts": accounts, "contracts": contracts, "changes": list(changes.values())},
    )
