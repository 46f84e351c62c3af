from django import forms
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.approvals.requesting import RequestOperation
from clearing_portal.rulebook.fields import DayField
from clearing_portal.web.operations import register
from members.institutions.models import Membership
from members.institutions.requesting import ExplanationForm
from members.restrictions.approvals import LIFTING, RESTRICTION
from members.restrictions.models import Measure, RestrictionGround


class RestrictionForm(ExplanationForm):
    measure = forms.ChoiceField(label=_("Measure"), choices=Measure.choices)
    ground = forms.ChoiceField(label=_("Ground"), choices=RestrictionGround.choices)
    remedy_by = DayField(
        label=_("Last day to put things right"),
        required=False,
        help_text=_("If left empty, the longest period that the rules allow."),
    )
    field_order = ["measure", "ground"]


@register
class Restrict(RequestOperation):
    name = "restrict"
    path = "memberships/<key>/restrict/"
    title = _("Restrict or suspend")
    intro = _(
        "A restricted member opens no accounts, and a suspended one also takes nothing out. Both "
        "can still deposit. Only the exchange can stop its trading: a matched trade stands. "
        "The explanation also goes to the exchange and the authorities."
    )
    kind = RESTRICTION
    subject, subject_key = "memberships", "membership"
    form_class = RestrictionForm

    def offered(self, subject: Membership, user: PortalUser) -> bool:
        return subject.is_bound


@register
class Lift(RequestOperation):
    name = "lift-restriction"
    path = "memberships/<key>/lift/"
    title = _("Lift the restriction")
    kind = LIFTING
    subject, subject_key = "memberships", "membership"
    form_class = ExplanationForm

    def offered(self, subject: Membership, user: PortalUser) -> bool:
        return subject.status in Measure.values
