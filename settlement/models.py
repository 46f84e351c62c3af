"""Django looks for models here; each lives with its subject."""

from settlement.pnl.models import ClosedDay, ClosingPosition, ProfitAndLoss
from settlement.trades.models import Position, Trade, TradeSide

__all__ = ["ClosedDay", "ClosingPosition", "Position", "ProfitAndLoss", "Trade", "TradeSide"]
