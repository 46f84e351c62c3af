"""Django looks for models here; each lives with its subject."""

from members.accounts.models import Account
from members.apikeys.models import ApiKey
from members.institutions.models import Member, Membership
from members.users.models import User

__all__ = ["Account", "ApiKey", "Member", "Membership", "User"]
