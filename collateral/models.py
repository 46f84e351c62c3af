"""Django looks for models here; each lives with its subject."""

from collateral.calls.models import Call
from collateral.margin.models import MarginResult, MarginRun
from collateral.movements.models import Movement
from collateral.parameters.models import GroupParameters, InterGroupSpread, RiskArray
from collateral.porting.models import PortedAccount, Porting

__all__ = [
    "Call",
    "GroupParameters",
    "InterGroupSpread",
    "MarginResult",
    "MarginRun",
    "Movement",
    "PortedAccount",
    "Porting",
    "RiskArray",
]
