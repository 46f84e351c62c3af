from django.urls import reverse
from django.utils.translation import gettext, gettext_lazy

from clearing_portal.access.roles import OPERATORS
from clearing_portal.approvals.models import ApprovalStatus
from clearing_portal.approvals.registry import Payload, RequestKind, register
from clearing_portal.audit import operations as audit
from clearing_portal.audit.queries import events_about
from clearing_portal.clock import queries as clock
from clearing_portal.letters import checks, effects, queries
from clearing_portal.letters.comparison import compare
from clearing_portal.letters.models import GeneralLetter
from clearing_portal.refusals import NotAllowed, Refusal
from clearing_portal.rulebook.models import RuleValue
from clearing_portal.rulebook.queries import rules_version
from clearing_portal.timetable.rescheduling import reschedule_and_announce


def payload_of(letter: GeneralLetter) -> Payload:
    """The whole letter, so that the request is a record of what was put to the approver."""
    return {
        "letter": letter.pk,
        "number": letter.number,
        "subject": letter.subject,
        "text": letter.text,
        "changes": [
            {
                "market": each.market,
                "key": each.key,
                "from": each.effective_from.isoformat(),
                "value": each.value,
                "basis": each.basis,
                "article": each.article,
            }
            for each in queries.amendments_of(letter)
        ],
    }


def _refuse_author(letter: GeneralLetter) -> None:
    """Whoever wrote a part of the letter is one of its makers."""
    request = letter.request
    if request and request.status == ApprovalStatus.APPROVED:
        edits = events_about(letter).filter(name__startswith="letter.")
        if edits.filter(user=request.decided_by).exists():
            message = gettext("You wrote a part of this letter, so somebody else must approve it.")
            raise NotAllowed("letter.own", message)


class LetterRequest(RequestKind):
    key = "letter"
    title = gettext_lazy("General Letter")
    makers = approvers = OPERATORS

    def describe(self, payload: Payload) -> str:
        sentence = gettext("Issue General Letter %(number)s, “%(subject)s” (changes: %(count)s).")
        return sentence % {**payload, "count": len(payload["changes"])}

    def carry_out(self, payload: Payload) -> None:
        letter, now = GeneralLetter.objects.get(pk=payload["letter"]), clock.now()
        if letter.issued_at or letter.discarded or payload_of(letter) != payload:
            raise Refusal("letter.changed", gettext("The letter is no longer as it was entered."))
        _refuse_author(letter)
        if problems := checks.problems(letter, now.date()):
            raise Refusal("letter.unsound", " ".join(problems))
        letter.issued_at, letter.rules_version = now, rules_version()
        letter.save()
        comparisons = compare(letter)
        RuleValue.objects.bulk_create(each.new for each in comparisons)
        audit.record("letter.issued", letter, number=letter.number)
        audit.record_all(
            audit.event(
                "rule.amended",
                each.new,
                number=letter.number,
                amended_rule=[each.new.market, each.new.key],
                date=each.new.effective_from,
            )
            for each in comparisons
        )
        context = {"letter": letter, "comparisons": comparisons}
        reschedule_and_announce("clearing_portal/letter_notice.txt", context, to_all=True)

    def remark(self, payload: Payload) -> str:
        letter = GeneralLetter.objects.get(pk=payload["letter"])
        return " ".join(effect.summary for effect in effects.effects_of(letter))

    def link(self, payload: Payload) -> tuple[str, str]:
        words = gettext("Compare old and new, and see the effect")
        return words, reverse("letters-detail", args=[payload["letter"]])


LETTER = register(LetterRequest())
