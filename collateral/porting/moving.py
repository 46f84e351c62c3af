"""Moves all that the accounts have: positions, collateral and profit that waits to be paid."""

from collections.abc import Mapping
from datetime import datetime

from clearing_portal.ledger import operations as ledger
from clearing_portal.ledger.models import LedgerAccount
from clearing_portal.ledger.queries import holdings
from clearing_portal.markets import Market
from clearing_portal.rulebook.queries import business_date
from settlement.pnl.queries import UNPAID_PROFIT, unpaid_profits
from settlement.position_transfers.models import TransferKind
from settlement.position_transfers.operations import everything, transfer_positions


def move_everything(targets: Mapping[int, int], *, reference: str, now: datetime) -> None:
    """`targets` gives, for each account that is emptied, the one that takes over."""
    winners = targets.keys() & unpaid_profits(None).keys()
    pockets = ledger.pockets({*winners, *(targets[winner] for winner in winners)}, UNPAID_PROFIT)
    routes = {**targets, **{pockets[winner]: pockets[targets[winner]] for winner in winners}}
    ledger.post(
        reference=reference,
        kind="porting",
        at=now,
        legs=[
            leg
            for source, held in holdings(LedgerAccount.objects.filter(pk__in=routes)).items()
            for asset, quantity in held.items()
            for leg in ledger.transfer(source, routes[source], asset, quantity)
        ],
    )
    day = business_date(Market.VIOP, now)
    moves = [move for source, target in targets.items() for move in everything(source, target, day)]
    transfer_positions(moves, kind=TransferKind.PORTING, reference=reference)
