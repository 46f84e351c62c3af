"""The shapes of the membership rules, and what must hold between them."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from clearing_portal.figures import Figure
from clearing_portal.rulebook.catalogue import AMOUNT, SHAPES
from clearing_portal.rulebook.consistency import CHECKS
from clearing_portal.rulebook.rules import Rules
from clearing_portal.rulebook.shapes import Number, Table, Word
from members.applications.documents import Paper
from members.conditions.calculation import rating_scale
from members.conditions.terms import FINDINGS, Condition, CustodyLicence
from members.institutions.models import InstitutionKind, MembershipType

KINDS = (InstitutionKind.BANK.value, InstitutionKind.BROKERAGE.value)
RATING = Word("[A-Z][A-Z0-9+-]{0,7}", "B")
MONTHS, DAYS = (Number(Figure.COUNT, 1, most, places=0) for most in (24, 365))

SHAPES.update(
    {
        "membership.conditions": Table(
            {
                "kind": Word(choices=KINDS),
                "membership": Word(choices=MembershipType.values),
                "equity": AMOUNT,
                "rating": RATING,
                "custody": Word(choices=CustodyLicence.values),
                "exchange": Word(choices=("yes", "no")),
            },
            identity=["kind", "membership"],
        ),
        "membership.findings": Table(
            {"finding": Word(choices=[f.value for f in FINDINGS if f != Condition.EXCHANGE])},
            identity=["finding"],
        ),
        "membership.rating_scale": Table(
            {"rank": Number(Figure.COUNT, 1, 100, places=0), "rating": RATING}, identity=["rating"]
        ),
        "membership.documents": Table({"paper": Word(choices=Paper.values)}, identity=["paper"]),
        "membership.admission_fee": AMOUNT,
        "membership.collateral": AMOUNT,
        "membership.decision_months": MONTHS,
        "membership.activation_months": MONTHS,
        "membership.remedy_months": MONTHS,
        "membership.assessment_days": DAYS,
        "membership.restoration_business_days": DAYS,
        "membership.type_notice_days": DAYS,
        "membership.leaving_days": DAYS,
        "membership.control_notice_days": DAYS,
        "membership.change_notice_business_days": DAYS,
    }
)


def conflicts(rules: Rules) -> Iterator[str]:
    if "membership.conditions" not in rules:
        return
    rows = rules.table("membership.conditions")
    if len(rows) != len(KINDS) * len(MembershipType):
        yield _("The conditions need a row for each kind of institution and type of membership.")
    for rating in sorted({row["rating"] for row in rows} - set(rating_scale(rules))):
        yield _("The conditions name the rating %(rating)s, which is not on the scale.") % {
            "rating": rating
        }


CHECKS.append(conflicts)
