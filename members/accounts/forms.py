from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.scoping import visible
from clearing_portal.approvals.requesting import RequestForm
from clearing_portal.loading import cells
from clearing_portal.markets import Market
from members.accounts.codes import plain_code, within_range
from members.accounts.models import OPENED_TYPES, AccountFunction
from members.investors.fields import ReadField
from members.investors.numbers import read_investor_number
from members.trading_institutions.models import TradingInstitution


def investor_field(**options: Any) -> ReadField:
    return ReadField(read_investor_number, label=_("Identity or tax number"), **options)


def custodian_field() -> ReadField:
    return ReadField(
        cells.code,
        label=_("Member that keeps the custody account"),
        required=False,
        help_text=_("Its code, if it is another member. That member must accept the link."),
    )


class OpenForm(RequestForm):
    code = ReadField(
        plain_code(64),
        label=_("Code"),
        help_text=_("Your member code and a hyphen are put in front, if they are not there."),
    )
    market = forms.ChoiceField(label=_("Market"), choices=Market.choices, initial=Market.VIOP)
    type = forms.ChoiceField(label=_("Type"), choices=[(t.value, t.label) for t in OPENED_TYPES])
    name = ReadField(cells.text, label=_("Name"), required=False)
    investor = investor_field(required=False, help_text=_("For a client's account."))
    institution = forms.ChoiceField(label=_("Trading institution"), required=False)
    function = forms.ChoiceField(
        label=_("Function"),
        choices=AccountFunction.choices,
        required=False,
        help_text=_("In VIOP, a trading account keeps nothing and a custody account cannot trade."),
    )
    custody_account = ReadField(
        cells.code,
        label=_("Custody account"),
        required=False,
        help_text=_("For a trading account: where its trades land."),
    )
    custodian = custodian_field()
    non_ccp = forms.BooleanField(
        label=_("For Debt Securities business without the CCP service"), required=False
    )
    registered_at = forms.DateTimeField(
        label=_("Sent by the central registry"),
        required=False,
        widget=forms.DateTimeInput({"type": "datetime-local"}),
        help_text=_("Needed only to open a VIOP account after the registry's last hour."),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        current = visible(TradingInstitution.objects.filter(ended_at=None), self.user)
        names = dict(current.order_by("code").values_list("code", "name"))
        field: Any = self.fields["institution"]
        field.choices = [("", _("None: the member's own")), *names.items()]
        if not names:
            field.widget = forms.HiddenInput()

    def clean_code(self) -> str:
        try:
            return plain_code(64)(within_range(str(self.user.member), self.cleaned_data["code"]))
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None

    def clean_function(self) -> str:
        return str(self.cleaned_data["function"] or AccountFunction.COMBINED)

    def clean_custodian(self) -> str:
        if self.cleaned_data["custodian"] and self.cleaned_data.get("custody_account") == "":
            raise forms.ValidationError(_("Name the custody account too."))
        return str(self.cleaned_data["custodian"])


class InvestorForm(RequestForm):
    investor = investor_field()


class PermissionsForm(RequestForm):
    omnibus = forms.BooleanField(label=_("May open omnibus accounts"), required=False)
    market_maker = forms.BooleanField(
        label=_("Has the exchange's authority as a market maker"), required=False
    )
    grounds = forms.CharField(
        label=_("Grounds"), max_length=500, help_text=_("The member reads this.")
    )
