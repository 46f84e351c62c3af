"""Django looks for models here; each lives with its subject."""

from members.account_links.models import AccountLink
from members.accounts.models import Account, AccountPermissions
from members.apikeys.models import ApiKey
from members.institutions.models import Member, Membership
from members.investors.models import Investor
from members.trading_institutions.models import Breach, TradingInstitution
from members.users.models import User

__all__ = [
    "Account",
    "AccountLink",
    "AccountPermissions",
    "ApiKey",
    "Breach",
    "Investor",
    "Member",
    "Membership",
    "TradingInstitution",
    "User",
]
