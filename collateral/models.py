"""Django looks for models here; each lives with its subject."""

from collateral.calls.models import Call
from collateral.margin.models import MarginResult, MarginRun
from collateral.movements.models import Movement
from collateral.parameters.models import GroupParameters, InterGroupSpread, RiskArray
from collateral.porting.models import PortedAccount, Porting
from collateral.risk_limits.models import LimitCheck, OrderBlock, Surcharge

__all__ = [
    "Call",
    "GroupParameters",
    "InterGroupSpread",
    "LimitCheck",
    "MarginResult",
    "MarginRun",
    "Movement",
    "OrderBlock",
    "PortedAccount",
    "Porting",
    "RiskArray",
    "Surcharge",
]
