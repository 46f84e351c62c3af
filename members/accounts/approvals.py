from datetime import datetime

from django.urls import reverse
from django.utils.translation import gettext, gettext_lazy

from clearing_portal.approvals.registry import Payload, register
from clearing_portal.markets import Market
from members.account_links.operations import request_link
from members.accounts.closing import close_account
from members.accounts.models import AccountFunction, AccountType
from members.accounts.opening import name_investor, open_account
from members.accounts.parties import HouseRequest, MemberRequest
from members.accounts.permissions import set_permissions
from members.accounts.queries import account_of
from members.institutions.models import Member, Membership


class OpenRequest(MemberRequest):
    key = "open_account"
    title = gettext_lazy("New account")
    article = "VIOP 16, Debt 38"

    def describe(self, payload: Payload) -> str:
        details = [
            Market(payload["market"]).label,
            AccountType(payload["type"]).label,
            AccountFunction(payload["function"]).label,
            payload["name"],
            payload["investor"] and gettext("investor %(investor)s") % payload,
            payload["institution"] and gettext("trading institution %(institution)s") % payload,
            payload["non_ccp"] and gettext("without the CCP service"),
            payload["custody_account"] and gettext("linked to %(custody_account)s") % payload,
            payload["custodian"] and gettext("at %(custodian)s") % payload,
        ]
        return gettext("Open %(code)s: %(details)s.") % {
            "code": payload["code"],
            "details": ", ".join(str(detail) for detail in details if detail),
        }

    def carry_out_for(self, member: Member, payload: Payload) -> None:
        registered = payload["registered_at"]
        as_given = ("code", "market", "type", "function", "name", "investor", "institution")
        account = open_account(
            member=member,
            ccp=not payload["non_ccp"],
            registered_at=datetime.fromisoformat(registered) if registered else None,
            **{name: payload[name] for name in as_given},
        )
        if payload["custody_account"]:
            request_link(account, payload["custody_account"], payload["custodian"])


class AboutAnAccount(MemberRequest):
    def link(self, payload: Payload) -> tuple[str, str]:
        return gettext("See the account"), reverse("accounts-detail", args=[payload["account"]])


class CloseRequest(AboutAnAccount):
    key = "close_account"
    title = gettext_lazy("Closing of an account")

    def describe(self, payload: Payload) -> str:
        return gettext("Close %(account)s.") % payload

    def carry_out_for(self, member: Member, payload: Payload) -> None:
        close_account(account_of(member, payload["account"]))


class InvestorRequest(AboutAnAccount):
    key = "name_investor"
    title = gettext_lazy("Investor of an account")
    article = "VIOP 16(2)"

    def describe(self, payload: Payload) -> str:
        return gettext("Record that %(account)s belongs to the investor %(investor)s.") % payload

    def carry_out_for(self, member: Member, payload: Payload) -> None:
        name_investor(account_of(member, payload["account"]), payload["investor"])


class PermissionsRequest(HouseRequest):
    key = "account_permissions"
    title = gettext_lazy("Account permissions")
    article = "VIOP 17"

    def describe(self, payload: Payload) -> str:
        words = {True: gettext("allowed"), False: gettext("not allowed")}
        return gettext(
            "For %(name)s, omnibus accounts are %(omnibus)s and market maker accounts are "
            "%(market_maker)s. Grounds: %(grounds)s"
        ) % (payload | {name: words[payload[name]] for name in ("omnibus", "market_maker")})

    def carry_out(self, payload: Payload) -> None:
        set_permissions(
            Membership.objects.get(pk=payload["membership"]),
            omnibus=payload["omnibus"],
            market_maker=payload["market_maker"],
            grounds=payload["grounds"],
        )


OPEN = register(OpenRequest())
CLOSE = register(CloseRequest())
NAME_INVESTOR = register(InvestorRequest())
PERMISSIONS = register(PermissionsRequest())
