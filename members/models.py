"""Django looks for models here; each lives with its subject."""

from members.accounts.models import Account
from members.apikeys.models import ApiKey
from members.applications.models import Application, ChecklistItem
from members.conditions.models import Assessment, ConditionCase, Finding
from members.institutions.models import Member, Membership
from members.notifications.models import Notification
from members.restrictions.models import Restriction
from members.termination.models import Termination
from members.users.models import User

__all__ = [
    "Account",
    "ApiKey",
    "Application",
    "Assessment",
    "ChecklistItem",
    "ConditionCase",
    "Finding",
    "Member",
    "Membership",
    "Notification",
    "Restriction",
    "Termination",
    "User",
]
