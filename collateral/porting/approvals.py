from datetime import date

from django.db.models import Sum
from django.urls import reverse
from django.utils.translation import gettext, gettext_lazy

from clearing_portal import locks
from clearing_portal.approvals.registry import Payload, register
from clearing_portal.documents.models import Document
from clearing_portal.figures import Figure, shown
from clearing_portal.money import ZERO
from collateral.margin.queries import day_end_results, latest_run_date
from collateral.porting import operations
from collateral.porting.explanation import covers
from collateral.porting.models import Basis, Porting, PortingStatus
from collateral.porting.queries import accounts_in
from members.accounts.models import POSITION_TYPES, Account
from members.accounts.parties import HouseRequest, MemberRequest
from members.accounts.queries import account_of, membership_of
from members.institutions.models import Member
from members.trading_institutions.models import TradingInstitution

ARTICLES = "VIOP 18, Debt 40"


def _what(member: Member, payload: Payload) -> Account | TradingInstitution:
    if "institution" in payload:
        return member.trading_institutions.get(pk=payload["institution"])
    return account_of(member, payload["code"])


def _describe_offer(payload: Payload) -> str:
    if "institution" in payload:
        return gettext("Port %(code)s and all its accounts to %(transferee)s.") % payload
    return gettext("Port all positions and collateral of %(code)s to %(transferee)s.") % payload


def _to_the_porting(payload: Payload) -> tuple[str, str]:
    return gettext("See the porting"), reverse("portings-detail", args=[payload["porting"]])


class OfferRequest(MemberRequest):
    key = "offer_porting"
    title = gettext_lazy("Porting")
    article = ARTICLES

    def describe(self, payload: Payload) -> str:
        return _describe_offer(payload)

    def carry_out_for(self, member: Member, payload: Payload) -> None:
        consent = Document.objects.get(pk=payload["consent"], member=member)
        operations.offer(_what(member, payload), transferee=payload["transferee"], consent=consent)

    def link(self, payload: Payload) -> tuple[str, str]:
        return gettext("See the consent"), reverse("documents-detail", args=[payload["consent"]])


class LeadRequest(HouseRequest):
    key = "lead_porting"
    title = gettext_lazy("Porting led by the clearing house")
    article = "VIOP 18(3), Debt 40(4)"

    def describe(self, payload: Payload) -> str:
        return f"{_describe_offer(payload)} {Basis(payload['basis']).label}."

    def carry_out(self, payload: Payload) -> None:
        locks.take(locks.Lock.ACCOUNTS)
        what = _what(Member.objects.get(pk=payload["member"]), payload)
        operations.offer(what, transferee=payload["transferee"], basis=payload["basis"])


class AcceptRequest(MemberRequest):
    key = "accept_porting"
    title = gettext_lazy("Acceptance of a porting")
    article = ARTICLES

    def describe(self, payload: Payload) -> str:
        if payload.get("account"):
            return gettext("%(name)s: accept it into %(account)s.") % payload
        return gettext("%(name)s: accept the institution with all its accounts.") % payload

    def carry_out_for(self, member: Member, payload: Payload) -> None:
        operations.accept(payload["porting"], member, payload.get("account", ""))

    def link(self, payload: Payload) -> tuple[str, str]:
        return _to_the_porting(payload)


class CarryOutRequest(HouseRequest):
    key = "carry_out_porting"
    title = gettext_lazy("Carrying out a porting")
    article = ARTICLES

    def describe(self, payload: Payload) -> str:
        return gettext("%(name)s: move all its positions and collateral.") % payload

    def carry_out(self, payload: Payload) -> None:
        operations.carry_out(payload["porting"])

    def remark(self, payload: Payload) -> str:
        """The transferee's limits are for the operators to weigh (VIOP 18(2))."""
        porting = Porting.objects.get(pk=payload["porting"])
        if porting.status != PortingStatus.ACCEPTED:
            return ""
        arriving = covers([item.source for item in accounts_in(porting)]).values()
        results = day_end_results().filter(
            account__member=porting.transferee, account__type__in=POSITION_TYPES
        )
        last = results.filter(run__date=latest_run_date() or date.min).aggregate(
            total=Sum("required", default=ZERO)
        )
        amounts = {
            "arriving": sum((cover.required or ZERO for cover in arriving), ZERO),
            "required": last["total"],
            "limit": membership_of(porting.transferee, porting.market).risk_limit,
        }
        return gettext(
            "The positions need %(arriving)s. The transferee needed %(required)s at the last day "
            "end. Its risk limit in this market: %(limit)s"
        ) % {name: shown(Figure.LIRA, amount) for name, amount in amounts.items()}

    def link(self, payload: Payload) -> tuple[str, str]:
        return _to_the_porting(payload)


class ReconcileRequest(HouseRequest):
    key = "reconcile_porting"
    title = gettext_lazy("Reconciliation of a porting")
    article = "VIOP 18(4), Debt 40(5)"

    def describe(self, payload: Payload) -> str:
        return gettext("%(name)s: the records agree, so allow withdrawals. %(note)s") % payload

    def carry_out(self, payload: Payload) -> None:
        operations.reconcile(payload["porting"], payload["note"])

    def link(self, payload: Payload) -> tuple[str, str]:
        return _to_the_porting(payload)


OFFER = register(OfferRequest())
LEAD = register(LeadRequest())
ACCEPT = register(AcceptRequest())
CARRY_OUT = register(CarryOutRequest())
RECONCILE = register(ReconcileRequest())
