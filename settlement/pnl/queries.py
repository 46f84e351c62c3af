from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Max, Sum

from clearing_portal import bulk
from clearing_portal.ledger import queries as ledger
from clearing_portal.ledger.models import LedgerAccount
from clearing_portal.marketdata.models import Contract
from clearing_portal.marketdata.quotes import Quote
from clearing_portal.money import LIRA, ZERO
from settlement.pnl.calculation import Mark, OpenPosition, mark
from settlement.pnl.models import ClosedDay, ClosingPosition
from settlement.position_transfers.models import TransferLeg
from settlement.trades.models import TradeSide

# The pocket beside an account where a profit waits until the losers have paid.
UNPAID_PROFIT = "unpaid-profit"

OPEN_POSITIONS = """
    SELECT account_id, contract_id, sum(opening)::bigint, sum(quantity)::bigint,
           sum(opening_value), sum(traded_value)
    FROM (
        SELECT account_id, contract_id, quantity AS opening, quantity,
               closing_value AS opening_value, 0 AS traded_value
        FROM settlement_closingposition
        WHERE date = %(closed)s AND (quantity <> 0 OR closing_value <> 0)
        UNION ALL
        SELECT account_id, contract_id, 0, quantity, 0, quantity * price
        FROM settlement_tradeside
        WHERE business_date > %(closed)s AND business_date <= %(day)s
          AND (%(at)s::timestamptz IS NULL OR booked_at <= %(at)s AND id / 2 <= %(last_trade_id)s)
        UNION ALL
        SELECT account_id, contract_id, 0, quantity, 0, value
        FROM settlement_transferleg
        WHERE business_date > %(closed)s AND business_date <= %(day)s
          AND (%(at)s::timestamptz IS NULL OR booked_at <= %(at)s AND id <= %(last_transfer_id)s)
    ) parts
    WHERE %(account)s::bigint IS NULL OR account_id = %(account)s
    GROUP BY account_id, contract_id
"""


LAST_NUMBERS = """
    SELECT (SELECT coalesce(max(id), 0) FROM clearing_portal_entry WHERE at <= %(at)s),
           (SELECT coalesce(max(id), 0) FROM settlement_trade WHERE booked_at <= %(at)s),
           (SELECT coalesce(max(id), 0) FROM settlement_transferleg WHERE booked_at <= %(at)s)
"""


class Cut(NamedTuple):
    """The books at a moment. The numbers shut out what is booked later and bears the same time."""

    at: datetime
    last_entry_id: int
    last_trade_id: int
    last_transfer_id: int

    @classmethod
    def of(cls, at: datetime) -> "Cut":
        return cls(at, *bulk.run(LAST_NUMBERS, {"at": at})[0])


def last_closed_day(before: date = date.max) -> date | None:
    last: date | None = ClosedDay.objects.filter(date__lt=before).aggregate(last=Max("date"))[
        "last"
    ]
    return last


def open_positions(
    day: date, account_id: int | None = None, *, cut: Cut | None = None
) -> list[OpenPosition]:
    """What was carried into a day and traded or transferred on it, for every account or for one."""
    closed = last_closed_day(before=day)
    parameters = {"closed": closed or date.min, "day": day, "account": account_id}
    parameters |= cut._asdict() if cut else dict.fromkeys(Cut._fields)
    return [OpenPosition(*row) for row in bulk.run(OPEN_POSITIONS, parameters)]


def marked(
    positions: Sequence[OpenPosition], priced_by: Callable[[Collection[str]], dict[str, Quote]]
) -> Iterator[tuple[OpenPosition, Contract, Quote | None, Mark]]:
    """Each position with its result at the given prices."""
    contracts = Contract.objects.in_bulk({position.contract_id for position in positions})
    prices = priced_by([contract.code for contract in contracts.values()])
    for position in positions:
        contract = contracts[position.contract_id]
        quote = prices.get(contract.code)
        result = mark(
            position,
            is_option=contract.is_option,
            multiplier=contract.multiplier,
            price=quote.value if quote else None,
        )
        yield position, contract, quote, result


def closing_positions(day: date, account_id: int | None = None) -> list[OpenPosition]:
    """What a day end carried out, with any closed position that awaits a price."""
    rows = ClosingPosition.objects.filter(date=day).exclude(quantity=0, closing_value=0)
    if account_id is not None:
        rows = rows.filter(account=account_id)
    return [
        OpenPosition(account, contract, quantity, quantity, value, ZERO)
        for account, contract, quantity, value in rows.values_list(
            "account", "contract", "quantity", "closing_value"
        )
    ]


def positions_since(day: date, account_id: int, until: datetime | None) -> dict[int, int]:
    """One account's quantities by contract: those of a day end, and the changes booked since."""
    held = Counter({each.contract_id: each.quantity for each in closing_positions(day, account_id)})
    for changes in (TradeSide.objects, TransferLeg.objects):
        later = changes.filter(account=account_id, business_date__gt=day)
        if until:
            later = later.filter(booked_at__lte=until)
        held.update(dict(later.values_list("contract").annotate(Sum("quantity"))))
    return {contract: quantity for contract, quantity in held.items() if quantity}


def unpaid_profits(at: datetime | None) -> dict[int, Decimal]:
    pockets = LedgerAccount.objects.filter(pocket=UNPAID_PROFIT)
    held = ledger.holdings(pockets, asset=LIRA, at=at)
    owners = pockets.filter(pk__in=held).values_list("pk", "parent")
    return {owner: held[pocket][LIRA] for pocket, owner in owners}
