"""Django looks for models here; each lives with its subject."""

from members.account_links.models import AccountLink
from members.accounts.models import Account, AccountPermissions
from members.apikeys.models import ApiKey
from members.applications.models import Application, ChecklistItem
from members.conditions.models import Assessment, ConditionCase, Finding
from members.institutions.models import Member, Membership
from members.investors.models import Investor
from members.notifications.models import Notification
from members.restrictions.models import Restriction
from members.termination.models import Termination
from members.trading_institutions.models import Breach, TradingInstitution
from members.users.models import User

__all__ = [
    "Account",
    "AccountLink",
    "AccountPermissions",
    "ApiKey",
    "Application",
    "Assessment",
    "Breach",
    "ChecklistItem",
    "ConditionCase",
    "Finding",
    "Investor",
    "Member",
    "Membership",
    "Notification",
    "Restriction",
    "Termination",
    "TradingInstitution",
    "User",
]
