from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.actors import Actor
from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import RISK_DESK
from clearing_portal.documents.fields import DocumentField
from clearing_portal.rulebook.fields import DayField
from clearing_portal.web.forms import NoteForm
from clearing_portal.web.operations import Done, Operation, register
from members.institutions.models import Member
from members.institutions.requesting import InstructionForm
from members.notifications import operations
from members.notifications.models import Matter, Notification


class NotificationForm(InstructionForm):
    matter = forms.ChoiceField(label=_("Matter"), choices=Matter.choices)
    occurred_on = DayField(label=_("It happened on"))
    details = forms.CharField(
        label=_("Details"), max_length=2000, widget=forms.Textarea({"rows": 3})
    )
    file = DocumentField(label=_("Document"), required=False)
    field_order = ["matter", "occurred_on", "details", "file"]


@register
class GiveNotice(Operation):
    name = "give-notice"
    path = "members/<key>/give-notice/"
    title = _("Give notice of a change")
    button = _("Send")
    roles = operations.FILERS
    subject = "members"
    form_class = NotificationForm

    def offered(self, subject: Member, user: PortalUser) -> bool:
        return not subject.is_central_bank

    def perform(self, actor: Actor, data: dict[str, Any], subject: Member) -> Done:
        paper = data.pop("file")
        notification = operations.file(actor=actor, member=subject, paper=paper, **data)
        return Done(_("The notice is on record."), "member-notices", notification, 201)


@register
class Acknowledge(Operation):
    name = "acknowledge-notice"
    path = "member-notices/<key>/acknowledge/"
    title = _("Take note")
    button = _("Take note")
    roles = RISK_DESK
    subject = "member-notices"
    form_class = NoteForm

    def offered(self, subject: Notification, user: PortalUser) -> bool:
        return not subject.acknowledged_at

    def perform(self, actor: Actor, data: dict[str, Any], subject: Notification) -> Done:
        operations.acknowledge(actor=actor, notification_id=subject.pk, note=data["note"])
        return Done(_("The notice is acknowledged."), "member-notices", subject)
