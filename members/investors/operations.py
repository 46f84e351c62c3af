from collections.abc import Collection

from members.investors.models import Investor, InvestorKind
from members.investors.numbers import IDENTITY_DIGITS


def investors_of(numbers: Collection[str]) -> dict[str, Investor]:
    """The investor of each number. Nothing tells the caller which were known before."""
    Investor.objects.bulk_create(
        (
            Investor(
                number=number,
                kind=InvestorKind.PERSON if len(number) == IDENTITY_DIGITS else InvestorKind.ENTITY,
            )
            for number in sorted(set(numbers))
        ),
        ignore_conflicts=True,
        batch_size=5000,
    )
    return Investor.objects.in_bulk(numbers, field_name="number")
