"""The membership conditions, one by one (Debt 8; VIOP 8)."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from django.utils.translation import gettext as _

from clearing_portal.figures import NOTHING, Figure, shown
from clearing_portal.rulebook.rules import Rules
from members.conditions.terms import Condition, CustodyLicence, Verdict


@dataclass(frozen=True)
class Facts:
    """What is on record about an institution. Anything may be missing."""

    kind: str
    equity: Decimal | None = None
    rating: str = ""
    custody_licence: str = ""
    findings: Mapping[str, bool] = field(default_factory=dict)


@dataclass(frozen=True)
class Check:
    condition: Condition
    required: str
    found: str
    verdict: Verdict
    article: str

    def as_data(self) -> dict[str, str]:
        return {name: str(value) for name, value in vars(self).items()}


def rating_scale(rules: Rules) -> list[str]:
    """From the best to the worst."""
    rows = sorted(rules.table("membership.rating_scale"), key=lambda row: row["rank"])
    return [row["rating"] for row in rows]


def check_conditions(facts: Facts, membership_type: str, rules: Rules) -> list[Check]:
    least = next(
        row
        for row in rules.table("membership.conditions")
        if (row["kind"], row["membership"]) == (facts.kind, membership_type)
    )
    article = rules.article("membership.conditions")
    equity, scale, licences = Decimal(least["equity"]), rating_scale(rules), CustodyLicence.values
    licence = facts.custody_licence
    checks = [
        Check(
            Condition.EQUITY,
            _("At least %(least)s") % {"least": shown(Figure.LIRA, equity)},
            shown(Figure.LIRA, facts.equity),
            _verdict(None if facts.equity is None else facts.equity >= equity),
            article,
        ),
        Check(
            Condition.RATING,
            _("%(least)s or better") % {"least": least["rating"]},
            facts.rating or NOTHING,
            _verdict(
                scale.index(facts.rating) <= scale.index(least["rating"])
                if facts.rating in scale
                else None
            ),
            article,
        ),
        Check(
            Condition.CUSTODY,
            _("At least: %(least)s") % {"least": CustodyLicence(least["custody"]).label},
            str(CustodyLicence(licence).label) if licence else NOTHING,
            _verdict(
                licences.index(licence) >= licences.index(least["custody"]) if licence else None
            ),
            article,
        ),
    ]
    findings = [(Condition.EXCHANGE.value, article)] if least["exchange"] == "yes" else []
    findings += [
        (row["finding"], rules.article("membership.findings"))
        for row in rules.table("membership.findings")
    ]
    for name, source in findings:
        found = facts.findings.get(name)
        checks.append(
            Check(Condition(name), _("Yes"), shown(Figure.FLAG, found), _verdict(found), source)
        )
    return checks


def _verdict(met: bool | None) -> Verdict:
    if met is None:
        return Verdict.UNKNOWN
    return Verdict.MET if met else Verdict.FAILED
