"""Django looks for models here; each lives with its subject."""

from collateral.calls.models import Call
from collateral.concentration.models import ConcentrationCheck, ConcentrationWarning
from collateral.interest.models import Accrual, InterestInstruction, InterestRate, InterestRun
from collateral.margin.models import MarginResult, MarginRun
from collateral.movements.models import Movement
from collateral.parameters.models import GroupParameters, InterGroupSpread, RiskArray
from collateral.porting.models import PortedAccount, Porting
from collateral.replacement.models import ReplacementNotice
from collateral.risk_limits.models import LimitCheck, OrderBlock, Surcharge

__all__ = [
    "Accrual",
    "Call",
    "ConcentrationCheck",
    "ConcentrationWarning",
    "GroupParameters",
    "InterGroupSpread",
    "InterestInstruction",
    "InterestRate",
    "InterestRun",
    "LimitCheck",
    "MarginResult",
    "MarginRun",
    "Movement",
    "OrderBlock",
    "PortedAccount",
    "Porting",
    "ReplacementNotice",
    "RiskArray",
    "Surcharge",
]
