from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from clearing_portal.approvals.requesting import RequestForm
from clearing_portal.documents.fields import DocumentField
from clearing_portal.loading import cells
from clearing_portal.markets import Market
from clearing_portal.web.forms import CellField, PortalForm
from members.accounts.codes import plain_code
from members.institutions.models import InstitutionKind, MembershipType
from members.institutions.requesting import BoardForm, MembersRequestForm


class WantedForm(PortalForm):
    market = forms.ChoiceField(label=_("Market"), choices=Market.choices)
    membership = forms.ChoiceField(label=_("Type of membership"), choices=MembershipType.choices)


class NewApplicantForm(WantedForm, RequestForm):
    code = CellField(plain_code(32), label=_("Code"), help_text=_("It cannot be changed later."))
    name = CellField(cells.text, label=_("Name"))
    kind = forms.ChoiceField(label=_("Kind"), choices=InstitutionKind.choices)
    capital_group = CellField(cells.text, label=_("Capital group"), required=False)
    field_order = ["code", "name", "kind", "capital_group"]


class ApplicationForm(WantedForm, MembersRequestForm):
    field_order = ["market", "membership"]


class ChecklistForm(PortalForm):
    item: forms.ModelChoiceField

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        item: Any = self.fields["item"]
        item.queryset = self.record.checklist.all()


class UploadForm(ChecklistForm):
    item = forms.ModelChoiceField(None, label=_("Item of the checklist"), empty_label=None)
    file = DocumentField(label=_("File"))

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # Otherwise the first item is chosen, and the file replaces one that is already in.
        self.fields["item"].initial = self.record.checklist.filter(document=None).first()


class AskForm(ChecklistForm):
    item = forms.ModelChoiceField(
        None, label=_("Item to send again"), required=False, empty_label=_("A further document")
    )
    what = CellField(
        cells.text, label=_("What is wanted"), help_text=_("The applicant reads this.")
    )


class DecisionForm(BoardForm):
    decision = forms.ChoiceField(
        label=_("Decision"), choices=[("accept", _("Accept")), ("reject", _("Reject"))]
    )
    grounds = forms.CharField(
        label=_("Grounds"),
        max_length=2000,
        widget=forms.Textarea({"rows": 3}),
        help_text=_("The applicant reads them."),
    )
    field_order = ["decision"]
