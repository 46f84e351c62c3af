from datetime import date

from clearing_portal.rulebook.queries import rules_on
from members.conditions.calculation import Check, Facts, check_conditions
from members.conditions.models import Assessment, Finding
from members.institutions.models import Member


def facts_of(member: Member, market: str) -> Facts:
    figures = Assessment.objects.filter(member=member).first() or Assessment()
    findings = Finding.objects.filter(member=member, market=market)
    return Facts(
        kind=member.kind,
        equity=figures.equity,
        rating=figures.rating,
        custody_licence=figures.custody_licence,
        findings=dict(findings.values_list("condition", "met")),
    )


def checks_of(member: Member, market: str, membership_type: str, day: date) -> list[Check]:
    """The central bank has no conditions to meet (Debt 5(2))."""
    if member.is_central_bank:
        return []
    return check_conditions(facts_of(member, market), membership_type, rules_on(market, day))
