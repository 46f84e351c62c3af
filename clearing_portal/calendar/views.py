from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.actors import Actor
from clearing_portal.calendar.approvals import CALENDAR, request_change
from clearing_portal.calendar.models import ChangeKind
from clearing_portal.rulebook import catalogue
from clearing_portal.rulebook.fields import DayField, HourField, RuleField
from clearing_portal.web.forms import PortalForm
from clearing_portal.web.operations import Done, Operation, register

ENTERED = _("Entered. Nothing changes until a second operator approves.")


class ChangeForm(PortalForm):
    day = DayField(label=_("Day"))
    reason = forms.CharField(label=_("Reason"), max_length=500, help_text=_("Members can read it."))


class DayForm(ChangeForm):
    kind = forms.ChoiceField(
        label=_("Kind"),
        choices=[(kind.value, kind.label) for kind in (ChangeKind.CLOSURE, ChangeKind.HALF_DAY)],
    )
    field_order = ["day", "kind"]


class ExtensionForm(ChangeForm):
    rule = RuleField(label=_("Deadline"), keys=catalogue.EXTENDABLE)
    until = HourField(label=_("Extend to"), help_text=_("Istanbul time, on the same day."))
    field_order = ["day", "rule", "until"]


@register
class ChangeDay(Operation):
    name = "change-day"
    path = "calendar/change-day/"
    title = _("Add a closure or a half day")
    button = _("Send for approval")
    intro = _("It holds for all markets. What is due on a closed day moves to the next open one.")
    roles = CALENDAR.makers
    form_class = DayForm

    def perform(self, actor: Actor, data: dict[str, Any], subject: None) -> Done:
        return Done(ENTERED, "approvals", request_change(actor=actor, **data), status=202)


@register
class ExtendDeadline(Operation):
    name = "extend-deadline"
    path = "calendar/extend-deadline/"
    title = _("Extend a deadline")
    button = _("Send for approval")
    intro = _("For one day only (Debt 18(7)). It must be approved before the deadline passes.")
    roles = CALENDAR.makers
    form_class = ExtensionForm

    def perform(self, actor: Actor, data: dict[str, Any], subject: None) -> Done:
        market, key = data.pop("rule")
        request = request_change(
            actor=actor, kind=ChangeKind.EXTENSION, market=market, key=key, **data
        )
        return Done(ENTERED, "approvals", request, status=202)
