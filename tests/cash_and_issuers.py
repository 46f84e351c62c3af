"""Interest, issuers and replacement notices, as tests set them up."""

from clearing_portal.clock import queries as clock
from collateral.replacement.models import ReplacementNotice
from members.institutions.models import Membership


def membership(member, venue="viop"):
    return Membership.objects.get(member__code=member, market=venue).pk


def enter_rate(market, rate="36.5", day=None, venue="viop"):
    """At 36.5% a day's interest is a thousandth of the balance."""
    details = {"market": venue, "date": str(day or clock.today()), "rate": rate}
    market.do("interest-rates/enter/", details)


def instruct(market, wish, account="", member="A", venue="viop"):
    details = {"wish": wish, "account": account}
    market.do(f"memberships/{membership(member, venue)}/interest/", details, member=member)


def list_shares(market, *rows):
    """Each row is a code, capital group, issuer and whether the Treasury owns it.

    A share costs 125, so that it counts 100 in VIOP.
    """
    market.load(
        "class,currency,code,capital_group,issuer,treasury_owned",
        *(f"share_bist30,TRY,{row}" for row in rows),
    )
    market.load("date,code,price", *(f"2026-09-25,{row.split(',')[0]},125" for row in rows))


def give_notice(market, asset, member="A"):
    details = {"asset": asset, "explanation": "Its largest borrower."}
    market.do(f"memberships/{membership(member)}/replacement/", details)
    return ReplacementNotice.objects.latest("pk")


def populate_cash_and_issuers(market):
    """A record of A's in every listing of these subjects, once Tuesday has begun."""
    list_shares(market, "GLASS,HOLDING,GLASSWORKS,no")
    market.fund("A-FUND-VIOP", 10, "GLASS")
    give_notice(market, "GLASS")
    enter_rate(market, "0.000365")
    instruct(market, "decline", "A-C1")
