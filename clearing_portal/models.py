"""Django looks for models here; each lives with its subject."""

from clearing_portal.alerts.models import Alert
from clearing_portal.approvals.models import Approval
from clearing_portal.audit.models import Event
from clearing_portal.clock.models import DemoClock
from clearing_portal.ledger.models import Balance, Entry, LedgerAccount, Posting
from clearing_portal.loading.models import Load, Upload
from clearing_portal.marketdata.models import Asset, Contract, ExchangeRate, OvernightRate, Price
from clearing_portal.notices.models import Notice
from clearing_portal.obligations.models import Obligation, Payment
from clearing_portal.rulebook.models import RuleValue
from clearing_portal.timetable.models import StepRun

__all__ = [
    "Alert",
    "Approval",
    "Asset",
    "Balance",
    "Contract",
    "DemoClock",
    "Entry",
    "Event",
    "ExchangeRate",
    "LedgerAccount",
    "Load",
    "Notice",
    "Obligation",
    "OvernightRate",
    "Payment",
    "Posting",
    "Price",
    "RuleValue",
    "StepRun",
    "Upload",
]
