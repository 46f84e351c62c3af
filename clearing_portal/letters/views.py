from typing import Any

from django.utils.translation import gettext_lazy as _

from clearing_portal.access.actors import Actor
from clearing_portal.letters import effect_pages, forms, operations
from clearing_portal.letters.approvals import LETTER
from clearing_portal.letters.models import GeneralLetter
from clearing_portal.rulebook.models import Basis
from clearing_portal.web.forms import PortalForm
from clearing_portal.web.operations import Done, Operation, register


@register
class DraftLetter(Operation):
    name = "draft-letter"
    path = "letters/draft/"
    title = _("Draft a General Letter")
    button = _("Begin the draft")
    intro = _("You add its changes next. Members see nothing until a second operator approves.")
    roles = LETTER.makers
    form_class = forms.LetterForm

    def perform(self, actor: Actor, data: dict[str, Any], subject: None) -> Done:
        letter = operations.draft(actor=actor, **data)
        return Done(_("The draft is begun. Add its changes."), "letters", letter, status=201)


class OnDraft(Operation):
    roles = LETTER.makers
    subject = "letters"


@register
class RewordLetter(OnDraft):
    name = "reword-letter"
    path = "letters/<key>/reword/"
    title = _("Reword a draft")
    button = _("Save")
    form_class = forms.LetterForm

    def initial(self, subject: GeneralLetter) -> dict[str, Any]:
        return {"number": subject.number, "subject": subject.subject, "text": subject.text}

    def perform(self, actor: Actor, data: dict[str, Any], subject: GeneralLetter) -> Done:
        letter = operations.draft(actor=actor, letter_id=subject.pk, **data)
        return Done(_("The draft is saved."), "letters", letter)


@register
class AmendRule(OnDraft):
    name = "amend-rule"
    path = "letters/<key>/amend/"
    title = _("Change a rule")
    button = _("Save the change")
    form_class = forms.AmendmentForm
    template = "clearing_portal/amend_rule.html"

    def context(self, form: PortalForm) -> dict[str, Any]:
        return {"choice": forms.ChoiceOfRule()}

    def perform(self, actor: Actor, data: dict[str, Any], subject: GeneralLetter) -> Done:
        market, key = data["rule"]
        operations.amend(
            actor=actor,
            letter_id=subject.pk,
            market=market,
            key=key,
            effective_from=data["effective_from"],
            value=data["value"],
            article=data["article"],
            assumed=data["basis"] == Basis.ASSUMED,
            replacing=data["change"],
        )
        return Done(_("The change is in the draft."), "letters", subject)


@register
class RemoveChange(OnDraft):
    name = "remove-change"
    path = "letters/<key>/remove-change/"
    title = _("Take a change out of a draft")
    button = _("Remove")
    form_class = forms.RemovalForm

    def perform(self, actor: Actor, data: dict[str, Any], subject: GeneralLetter) -> Done:
        operations.remove_amendment(actor=actor, letter_id=subject.pk, amendment_id=data["change"])
        return Done(_("The change is out of the draft."), "letters", subject)


@register
class SubmitLetter(OnDraft):
    name = "submit-letter"
    path = "letters/<key>/submit/"
    title = _("Send a letter for approval")
    button = _("Send for approval")
    form_class = forms.SubmitForm

    def perform(self, actor: Actor, data: dict[str, Any], subject: GeneralLetter) -> Done:
        request = operations.submit(actor=actor, letter_id=subject.pk, reason=data["reason"])
        message = _("Entered. No rule changes until a second operator approves.")
        return Done(message, "approvals", request, status=202)


@register
class DiscardLetter(OnDraft):
    name = "discard-letter"
    path = "letters/<key>/discard/"
    title = _("Discard a draft")
    button = _("Discard")
    intro = _("It stays in the list, and its number can be used again.")

    def perform(self, actor: Actor, data: dict[str, Any], subject: GeneralLetter) -> Done:
        operations.discard(actor=actor, letter_id=subject.pk)
        return Done(_("The draft is discarded."), "letters", subject)


effect_pages.add_routes()
