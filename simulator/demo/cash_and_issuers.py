"""The demo's interest on cash, an issuer over its limit, and a replacement notice."""

from datetime import date, datetime
from decimal import Decimal

from clearing_portal.approvals import operations as approvals
from clearing_portal.calendar.queries import next_business_day
from clearing_portal.letters import operations as letters
from clearing_portal.markets import Market
from clearing_portal.money import LIRA
from collateral.interest.approvals import DECLINE, INSTRUCTION, RATE
from collateral.replacement.approvals import NOTICE
from members.institutions.models import Membership
from simulator.demo import behaviour, cast
from simulator.demo.files import send
from simulator.demo.requests import as_user, by_operators

DEDUCTIONS = {"interest.reserve": "0.03", "interest.tax": "0.05", "interest.commission": "0.02"}


def list_shares() -> None:
    group = "Örnek Holding"
    send(
        "instruments",
        [
            ("ORNEK-CAM", "share_bist30", LIRA, "", group, "CAM"),
            ("ORNEK-ENERJI", "share_bist100", LIRA, "", group, "ENERJI"),
        ],
    )


def set_terms(first_day: date, last_day: date) -> None:
    """The rulebook ships without them. The standing rate serves once the visitor has come."""
    maker = as_user("operator2")
    letter = letters.draft(actor=maker, number="DEMO-5", subject="Interest on cash")
    changes = [(key, next_business_day(first_day), value) for key, value in DEDUCTIONS.items()]
    for key, day, value in [*changes, ("interest.standing_rate", last_day, "0.38")]:
        letters.amend(
            actor=maker,
            letter_id=letter.pk,
            market=Market.VIOP,
            key=key,
            effective_from=day,
            value=value,
        )
    request = letters.submit(actor=maker, letter_id=letter.pk)
    approvals.approve(actor=as_user("operator"), approval_id=request.pk)


def earn_interest(day: date) -> None:
    by_operators(RATE, market=Market.VIOP, date=day, rate=Decimal(38) + Decimal(day.day % 5) / 4)


def concentrate_and_object(at: datetime) -> None:
    """The visitor's member is the last to bring one group's shares to the fund."""
    visitor = Membership.objects.get(member__code=cast.VISITORS_MEMBER, market=Market.VIOP)
    by_operators(
        INSTRUCTION,
        membership=visitor,
        wish=DECLINE,
        account="ALFA-C2",
        instruction="Letter 12, for a client that takes no interest",
    )
    behaviour.fund(
        [
            ("BETA", "BETA-FUND-VIOP", LIRA, 2_500_000),
            ("ALFA", "ALFA-FUND-VIOP", LIRA, 2_500_000),
            ("BETA", "BETA-FUND-VIOP", "ORNEK-CAM", 45_000),
            ("ALFA", "ALFA-FUND-VIOP", "ORNEK-ENERJI", 16_000),
            ("ALFA", "ALFA-P", "ORNEK", 1000),
        ],
        at,
    )
    by_operators(
        NOTICE,
        membership=visitor,
        asset="ORNEK",
        explanation="The issuer is the member's largest borrower.",
    )
