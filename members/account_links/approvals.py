from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext, gettext_lazy

from clearing_portal.approvals.registry import Payload, register
from members.account_links import operations
from members.account_links.models import AccountLink
from members.accounts.approvals import AboutAnAccount
from members.accounts.parties import MemberRequest
from members.accounts.queries import account_of
from members.institutions.models import Member


class LinkRequest(AboutAnAccount):
    key = "link_account"
    title = gettext_lazy("Link to a custody account")
    article = operations.ARTICLE

    def describe(self, payload: Payload) -> str:
        if payload["custodian"]:
            return gettext("Link %(account)s to %(custody_account)s at %(custodian)s.") % payload
        return gettext("Link %(account)s to %(custody_account)s.") % payload

    def carry_out_for(self, member: Member, payload: Payload) -> None:
        account = account_of(member, payload["account"])
        operations.request_link(account, payload["custody_account"], payload["custodian"])


class AboutALink(MemberRequest):
    article = operations.ARTICLE

    def link(self, payload: Payload) -> tuple[str, str]:
        return gettext("See the link"), reverse("account-links-detail", args=[payload["link"]])

    def stored(self, member: Member, payload: Payload) -> AccountLink:
        return AccountLink.objects.get(
            Q(account__member=member) | Q(custodian=member), pk=payload["link"]
        )


class AcceptRequest(AboutALink):
    key = "accept_link"
    title = gettext_lazy("Acceptance of a link")

    def describe(self, payload: Payload) -> str:
        return gettext("Accept the link %(name)s, and answer for its trades.") % payload

    def carry_out_for(self, member: Member, payload: Payload) -> None:
        operations.accept_link(self.stored(member, payload), member)


class EndRequest(AboutALink):
    key = "end_link"
    title = gettext_lazy("End of a link")

    def describe(self, payload: Payload) -> str:
        return gettext("End the link %(name)s.") % payload

    def carry_out_for(self, member: Member, payload: Payload) -> None:
        operations.end_link(self.stored(member, payload), member)


LINK = register(LinkRequest())
ACCEPT = register(AcceptRequest())
END = register(EndRequest())
