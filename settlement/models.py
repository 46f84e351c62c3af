"""Django looks for models here; each lives with its subject."""

from settlement.pnl.models import ClosedDay, ClosingPosition, ProfitAndLoss
from settlement.position_transfers.models import TransferLeg
from settlement.trades.models import Position, RoutedSide, Trade, TradeSide

__all__ = [
    "ClosedDay",
    "ClosingPosition",
    "Position",
    "ProfitAndLoss",
    "RoutedSide",
    "Trade",
    "TradeSide",
    "TransferLeg",
]
