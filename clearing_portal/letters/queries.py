from typing import Any

from django.db.models import Case, Min, QuerySet, Value, When

from clearing_portal.approvals.models import ApprovalStatus
from clearing_portal.letters.models import Amendment, GeneralLetter, LetterStatus
from clearing_portal.rulebook.models import RuleValue
from clearing_portal.rulebook.queries import values_of


def letters() -> QuerySet[Any]:
    """Each with its `status`. One whose request was rejected or withdrawn is a draft again."""
    return GeneralLetter.objects.annotate(
        status=Case(
            When(issued_at__isnull=False, then=Value(LetterStatus.APPROVED.value)),
            When(discarded=True, then=Value(LetterStatus.DISCARDED.value)),
            When(request__status=ApprovalStatus.PENDING, then=Value(LetterStatus.PENDING.value)),
            default=Value(LetterStatus.DRAFT.value),
        ),
        first_effect=Min("amendments__effective_from"),
    )


def issued_numbers() -> dict[str, int]:
    return dict(GeneralLetter.objects.exclude(issued_at=None).values_list("number", "pk"))


def amendments_of(letter: GeneralLetter) -> list[Amendment]:
    return list(letter.amendments.order_by("market", "key", "effective_from"))


def rulebook_with(letter: GeneralLetter) -> dict[str, list[RuleValue]]:
    """The values of each market that the letter amends, with its own added last."""
    markets: dict[str, list[RuleValue]] = {}
    for amendment in amendments_of(letter):
        if amendment.market not in markets:
            markets[amendment.market] = values_of(amendment.market, letter.rules_version)
        markets[amendment.market].append(amendment.as_rule())
    return markets
