"""Accounts, trading institutions and portings for tests, through the API."""

from django.core.files.uploadedfile import SimpleUploadedFile

from collateral.porting.models import Porting
from members.account_links.models import AccountLink
from members.institutions.models import Membership
from members.trading_institutions.models import Breach, TradingInstitution
from settlement.trades.models import Position

# Invented. By hand, for 1 0 0 0 0 0 0 0 1: 7 × 2 − 0 = 14 gives 4, and 2 + 4 gives 6.
PERSON, OTHER_PERSON, COMPANY = "10000000146", "20000000046", "4540536920"


def paper(name="consent.pdf"):
    return SimpleUploadedFile(name, b"%PDF signed")


def general_members(market, *codes, venue="viop"):
    rows = [f"{code},Örnek {code},bank,{venue},general" for code in codes]
    market.load("code,name,kind,market,membership", *rows)
    market.load("code,member,market,type", *(f"{c}-P,{c},{venue},portfolio" for c in codes))


def set_status(member, status):
    Membership.objects.filter(member__code=member).update(status=status)


def opening(code, **more):
    return {"code": code, "market": "viop", "type": "portfolio", **more}


def open_account(market, code, **more):
    market.do("accounts/open/", opening(code, **more), member=code.split("-")[0])


def name_investors(market, number, *codes):
    rows = (f"{code},{code.split('-')[0]},viop,client,{number}" for code in codes)
    market.load("code,member,market,type,investor", *rows)


def register_institution(market, member, code="TI", venue="viop"):
    details = {"code": code, "name": "Örnek İşlemci", "tax_number": COMPANY, "market": venue}
    market.do("trading-institutions/register/", details, member=member)
    return TradingInstitution.objects.latest("pk")


def report_breach(market, institution):
    report = {"failure": "No reconciliation.", "measures": "Two warnings.", "evidence": paper()}
    route = f"trading-institutions/{institution.pk}/report/"
    market.do(route, report, member=institution.member.code)
    return Breach.objects.latest("pk")


def offer(market, account, transferee):
    details = {"transferee": transferee, "consent": paper()}
    market.do(f"accounts/{account}/port/", details, member=account.split("-")[0])
    return Porting.objects.latest("pk")


def agree(market, source, target):
    member = target.split("-")[0]
    porting = offer(market, source, member)
    market.do(f"portings/{porting.pk}/accept/", {"account": target}, member=member)
    return porting


def port(market, source, target):
    porting = agree(market, source, target)
    market.do(f"portings/{porting.pk}/carry-out/")
    return porting


def last_link():
    return AccountLink.objects.latest("pk")


def positions(*accounts):
    rows = Position.objects.filter(account__code__in=accounts).exclude(quantity=0)
    return set(rows.values_list("account__code", "contract__code", "quantity"))


def populate_accounts(market):
    """A record of A's in every listing of these subjects. B has a part in none of them."""
    general_members(market, "G")
    membership = Membership.objects.get(member__code="A", market="viop")
    stored = Membership.objects.filter(pk=membership.pk)
    stored.update(type="general")  # for this alone: other tests take A for a direct member
    report_breach(market, register_institution(market, "A"))
    stored.update(type="direct")
    market.do(f"memberships/{membership.pk}/account-permissions/", {"grounds": "Under review."})
    name_investors(market, PERSON, "A-C8", "G-C1")
    trading = {"type": "client", "investor": PERSON, "function": "trading"}
    open_account(market, "A-C9", custody_account="A-C8", **trading)
    market.fund("A-C8", 50_000)
    market.trade("A-C9", 1)
    port(market, "A-C8", "G-C1")
