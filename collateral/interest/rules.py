"""The shapes of the interest rules, and what must hold between them."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from clearing_portal.figures import Figure
from clearing_portal.rulebook.catalogue import AMOUNT, SHAPES, SHARE
from clearing_portal.rulebook.consistency import CHECKS
from clearing_portal.rulebook.rules import Rules
from clearing_portal.rulebook.shapes import Number

SHAPES.update(
    {
        "interest.least_balance": AMOUNT,
        "interest.standing_rate": Number(Figure.SHARE, 0, 9, places=6),
        "interest.year_days": Number(Figure.COUNT, 360, 366, places=0),
        "interest.reserve": SHARE,
        "interest.tax": SHARE,
        "interest.commission": SHARE,
    }
)


def conflicts(rules: Rules) -> Iterator[str]:
    if rules.number_or_zero("interest.tax") + rules.number_or_zero("interest.commission") > 1:
        yield _("The tax and the commission together cannot exceed the gross interest.")


CHECKS.append(conflicts)
