from clearing_portal.loading.registry import register, register_xml
from collateral.parameters import tables
from collateral.parameters.risk_file import RiskFile

RISK_PARAMETERS = register(tables.RiskParameters())
RISK_ARRAYS = register(tables.RiskArrays())
SPREADS = register(tables.Spreads())
register_xml(RiskFile())
