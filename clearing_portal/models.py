"""Django looks for models here; each lives with its subject."""

from clearing_portal.alerts.models import Alert
from clearing_portal.approvals.models import Approval
from clearing_portal.audit.models import Event
from clearing_portal.calendar.models import CalendarChange
from clearing_portal.clock.models import DemoClock
from clearing_portal.documents.models import Document
from clearing_portal.ledger.models import Balance, Entry, LedgerAccount, Posting
from clearing_portal.letters.models import Amendment, GeneralLetter
from clearing_portal.loading.models import Load, Upload
from clearing_portal.marketdata.models import (
    Asset,
    Contract,
    ExchangeRate,
    IntradayPrice,
    OvernightRate,
    Price,
)
from clearing_portal.notices.models import Notice
from clearing_portal.obligations.models import Obligation, Payment
from clearing_portal.outbox.models import OutgoingMessage
from clearing_portal.rulebook.models import RuleValue
from clearing_portal.seals.models import RecordGroup, Seal, SealedKey, Verification
from clearing_portal.timetable.models import StepRun

__all__ = [
    "Alert",
    "Amendment",
    "Approval",
    "Asset",
    "Balance",
    "CalendarChange",
    "Contract",
    "DemoClock",
    "Document",
    "Entry",
    "Event",
    "ExchangeRate",
    "GeneralLetter",
    "IntradayPrice",
    "LedgerAccount",
    "Load",
    "Notice",
    "Obligation",
    "OutgoingMessage",
    "OvernightRate",
    "Payment",
    "Posting",
    "Price",
    "RecordGroup",
    "RuleValue",
    "Seal",
    "SealedKey",
    "StepRun",
    "Upload",
    "Verification",
]
