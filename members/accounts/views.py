from typing import Any

from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.approvals.registry import Payload
from clearing_portal.approvals.requesting import RequestOperation
from clearing_portal.web.operations import register
from members.accounts import approvals, forms
from members.accounts.models import OPENED_TYPES, Account, AccountType
from members.accounts.queries import permissions_of
from members.institutions.models import Membership


class OnAnAccount(RequestOperation):
    """The payload names the account by its code, as the approver reads it."""

    subject = "accounts"

    def payload(self, data: dict[str, Any], subject: Account) -> Payload:
        return super().payload(data, subject) | {"account": subject.code}


@register
class OpenAccount(RequestOperation):
    name = "open-account"
    path = "accounts/open/"
    title = _("Open an account")
    intro = _("It opens when a second user approves, and that is the time that counts.")
    kind = approvals.OPEN
    form_class = forms.OpenForm


@register
class CloseAccount(OnAnAccount):
    name = "close-account"
    path = "accounts/<key>/close/"
    title = _("Close the account")
    intro = _("It must be empty. Its history stays, and its code is not used again.")
    kind = approvals.CLOSE

    def offered(self, subject: Account, user: PortalUser) -> bool:
        return subject.type in OPENED_TYPES and not subject.closed_at


@register
class NameInvestor(OnAnAccount):
    name = "name-investor"
    path = "accounts/<key>/investor/"
    title = _("Name the investor")
    intro = _("An account is ported only once its investor is known. It cannot change later.")
    kind = approvals.NAME_INVESTOR
    form_class = forms.InvestorForm

    def offered(self, subject: Account, user: PortalUser) -> bool:
        return subject.type == AccountType.CLIENT and not (subject.investor_id or subject.closed_at)


@register
class SetPermissions(RequestOperation):
    name = "set-account-permissions"
    path = "memberships/<key>/account-permissions/"
    title = _("Set account permissions")
    intro = _("They bear on new accounts. Those that are open stay open.")
    kind = approvals.PERMISSIONS
    subject = "memberships"
    subject_key = "membership"
    form_class = forms.PermissionsForm

    def offered(self, subject: Membership, user: PortalUser) -> bool:
        return True

    def initial(self, subject: Membership) -> dict[str, Any]:
        permissions = permissions_of(subject)
        return {"omnibus": permissions.omnibus, "market_maker": permissions.market_maker}

    def payload(self, data: dict[str, Any], subject: Membership) -> Payload:
        return super().payload(data, subject) | {"name": str(subject)}
