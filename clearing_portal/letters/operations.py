"""Drafting a General Letter. Nothing here changes a rule: `approvals.py` does."""

from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from clearing_portal import locks
from clearing_portal.access.actors import Actor
from clearing_portal.actions import action
from clearing_portal.approvals import operations as approvals
from clearing_portal.approvals.models import Approval
from clearing_portal.audit import operations as audit
from clearing_portal.letters import checks, queries
from clearing_portal.letters.approvals import LETTER, payload_of
from clearing_portal.letters.models import Amendment, GeneralLetter, LetterStatus
from clearing_portal.refusals import Refusal
from clearing_portal.rulebook.models import Basis, RuleValue
from clearing_portal.rulebook.queries import rules_on


def draft(
    *, actor: Actor, number: str, subject: str, text: str = "", letter_id: int | None = None
) -> GeneralLetter:
    """Begin a letter, or reword the draft `letter_id`."""
    with action(actor):
        actor.require(LETTER.makers)
        locks.take(locks.Lock.REQUESTS)
        letter = _open_draft(actor, letter_id) if letter_id else GeneralLetter()
        others = GeneralLetter.objects.filter(number=number, discarded=False).exclude(pk=letter.pk)
        if others.exists() or RuleValue.objects.filter(letter=number).exists():
            message = _("There is a General Letter %(number)s already.") % {"number": number}
            raise Refusal("letter.number", message)
        letter.number, letter.subject, letter.text = number, subject, text
        letter.save()
        audit.record("letter.reworded" if letter_id else "letter.drafted", letter, number=number)
        return letter


def amend(
    *,
    actor: Actor,
    letter_id: int,
    market: str,
    key: str,
    effective_from: date,
    value: Any,
    article: str = "",
    assumed: bool = False,
    replacing: int | None = None,
) -> Amendment:
    """Add a change. It takes the place of `replacing`, and of one to that rule from that date."""
    with action(actor) as now:
        letter = _open_draft(actor, letter_id)
        stored = checks.checked_value(market, key, effective_from, value, now.date())
        if replacing:
            earlier = _amendment(letter, replacing)
            if (earlier.market, earlier.key, earlier.effective_from) != (
                market,
                key,
                effective_from,
            ):
                _remove(earlier)
        amendment, _created = letter.amendments.update_or_create(
            market=market,
            key=key,
            effective_from=effective_from,
            defaults={
                "value": stored,
                "article": article or rules_on(market, effective_from).article(key),
                "basis": Basis.ASSUMED if assumed else Basis.TEXT,
            },
        )
        _record("letter.amended", amendment)
        return amendment


def remove_amendment(*, actor: Actor, letter_id: int, amendment_id: int) -> None:
    with action(actor):
        _remove(_amendment(_open_draft(actor, letter_id), amendment_id))


def discard(*, actor: Actor, letter_id: int) -> None:
    with action(actor):
        letter = _open_draft(actor, letter_id)
        letter.discarded = True
        letter.save()
        audit.record("letter.discarded", letter, number=letter.number)


def submit(*, actor: Actor, letter_id: int, reason: str = "") -> Approval:
    """Ask for approval. The draft cannot change while the request waits."""
    with action(actor, reason=reason):
        actor.require(LETTER.makers)
        locks.take(locks.Lock.REQUESTS)
        if waiting := queries.letters().filter(pk=letter_id, status=LetterStatus.PENDING).first():
            return Approval.objects.get(pk=waiting.request_id)
        letter = _open_draft(actor, letter_id)
        earlier = Approval.objects.filter(kind=LETTER.key, payload__letter=letter.pk).count()
        letter.request = request = approvals.enter(
            actor=actor,
            kind=LETTER,
            payload=payload_of(letter),
            reference=f"letter-{letter.pk}-{earlier + 1}",
            reason=reason,
        )
        letter.save()
        return request


def _open_draft(actor: Actor, letter_id: int) -> GeneralLetter:
    actor.require(LETTER.makers)
    locks.take(locks.Lock.REQUESTS)
    letter: GeneralLetter | None = (
        queries.letters().filter(pk=letter_id, status=LetterStatus.DRAFT).first()
    )
    if letter is None:
        raise Refusal(
            "letter.not_draft",
            _("Only a draft can be changed. If it awaits approval, withdraw the request first."),
        )
    return letter


def _amendment(letter: GeneralLetter, amendment_id: int) -> Amendment:
    if amendment := letter.amendments.filter(pk=amendment_id).first():
        return amendment
    raise Refusal("letter.change", _("The letter has no such change."))


def _remove(amendment: Amendment) -> None:
    _record("letter.amendment_removed", amendment)
    amendment.delete()


def _record(name: str, amendment: Amendment) -> None:
    audit.record(
        name,
        amendment.letter,
        number=amendment.letter.number,
        amended_rule=[amendment.market, amendment.key],
        date=amendment.effective_from,
    )
