from typing import Any

from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.approvals.registry import Payload
from clearing_portal.approvals.requesting import RequestForm, RequestOperation
from clearing_portal.loading import cells
from clearing_portal.web.operations import register
from members.account_links import approvals
from members.account_links.models import AccountLink, LinkStatus
from members.accounts.forms import custodian_field
from members.accounts.models import Account, AccountFunction
from members.accounts.views import OnAnAccount
from members.investors.fields import ReadField


class LinkForm(RequestForm):
    custody_account = ReadField(cells.code, label=_("Custody account"))
    custodian = custodian_field()


@register
class LinkAccount(OnAnAccount):
    name = "link-account"
    path = "accounts/<key>/link/"
    title = _("Link to a custody account")
    intro = _("Another member that is named here sees this account's code, type and investor.")
    kind = approvals.LINK
    form_class = LinkForm

    def offered(self, subject: Account, user: PortalUser) -> bool:
        return (
            subject.function == AccountFunction.TRADING
            and not subject.closed_at
            and not subject.links.exclude(status=LinkStatus.ENDED).exists()
        )


class OnALink(RequestOperation):
    subject = "account-links"

    def payload(self, data: dict[str, Any], subject: AccountLink) -> Payload:
        return {"link": subject.pk, "name": str(subject)}


@register
class AcceptLink(OnALink):
    name = "accept-link"
    path = "account-links/<key>/accept/"
    title = _("Accept the link")
    intro = _("Its trades will land in your custody account, and you will owe their margin.")
    kind = approvals.ACCEPT

    def offered(self, subject: AccountLink, user: PortalUser) -> bool:
        return subject.status == LinkStatus.PENDING and subject.custodian_id == user.member_id


@register
class EndLink(OnALink):
    name = "end-link"
    path = "account-links/<key>/end/"
    title = _("End or turn down the link")
    intro = _("Positions stay where they are. The trading account cannot trade without a link.")
    kind = approvals.END

    def offered(self, subject: AccountLink, user: PortalUser) -> bool:
        return subject.status != LinkStatus.ENDED
