from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.scoping import visible
from clearing_portal.approvals.registry import Payload
from clearing_portal.approvals.requesting import RequestForm, RequestOperation
from clearing_portal.ledger.models import Balance
from clearing_portal.marketdata.models import Asset
from clearing_portal.money import LIRA
from clearing_portal.web.forms import AmountField
from clearing_portal.web.operations import register
from collateral.movements.approvals import (
    INSTRUCTED,
    MOVE,
    MOVEMENT,
    RECEIPT,
    payload_of,
)
from collateral.movements.models import MovementAction
from collateral.movements.panels import free_holdings
from members.accounts.models import POSITION_TYPES, Account, AccountFunction, AccountType

SUGGESTIONS = 200
MEMBERS_ACTIONS = (MovementAction.DEPOSIT, MovementAction.WITHDRAW, MovementAction.PAY_OUT)


class ReceiptForm(RequestForm):
    account = forms.CharField(label=_("Account"), widget=forms.TextInput({"list": "accounts"}))
    asset = forms.CharField(
        label=_("Asset"), initial=LIRA, widget=forms.TextInput({"list": "assets"})
    )
    quantity = AmountField(label=_("Amount"))

    def accounts(self) -> QuerySet[Account]:
        return visible(Account.objects.order_by("code"), self.user)

    def clean_account(self) -> str:
        if not self.accounts().filter(code=self.cleaned_data["account"]).exists():
            raise forms.ValidationError(_("There is no such account."))
        return str(self.cleaned_data["account"])

    def clean_asset(self) -> str:
        if not Asset.objects.filter(pk=self.cleaned_data["asset"]).exists():
            raise forms.ValidationError(_("There is no such currency or instrument."))
        return str(self.cleaned_data["asset"])


class MovementForm(ReceiptForm):
    action = forms.ChoiceField(
        label=_("Action"), choices=[(a.value, a.label) for a in MEMBERS_ACTIONS]
    )
    field_order = ["action"]


class MoveForm(ReceiptForm):
    source = forms.CharField(label=_("From"), widget=forms.TextInput({"list": "accounts"}))
    account = forms.CharField(label=_("To"), widget=forms.TextInput({"list": "accounts"}))
    field_order = ["source"]

    def clean_source(self) -> str:
        if not self.accounts().filter(code=self.cleaned_data["source"]).exists():
            raise forms.ValidationError(_("There is no such account."))
        return str(self.cleaned_data["source"])


class InstructedForm(MovementForm):
    instruction = forms.CharField(
        label=_("Written instruction"),
        max_length=200,
        help_text=_("Its number and date, and who signed it."),
    )
    field_order = ["instruction", "action"]


class EnterRequest(RequestOperation):
    entered = _("Entered. Nothing moves until a second user approves.")
    template = "collateral/enter_movement.html"
    account_types: tuple[str, ...]

    def context(self, form: Any) -> dict[str, Any]:
        accounts = form.accounts().filter(type__in=self.account_types, closed_at=None)
        accounts = accounts.exclude(function=AccountFunction.TRADING)
        held = visible(Balance.objects.filter(quantity__gt=0), form.user).order_by("asset_id")
        return {
            "accounts": accounts.values_list("code", flat=True)[:SUGGESTIONS],
            "assets": held.values_list("asset_id", flat=True).distinct()[:SUGGESTIONS],
            **(free_holdings(form.user) if form.user.member_id else {}),
        }

    def payload(self, data: dict[str, Any], subject: None) -> Payload:
        payload = payload_of(
            reference=data["id"],
            action=data.get("action", MovementAction.RECEIVE),
            account=data["account"],
            asset=data["asset"],
            quantity=data["quantity"],
        )
        if "instruction" in data:
            payload["instruction"] = data["instruction"]
        return payload


@register
class EnterMovement(EnterRequest):
    name = "enter-movement"
    path = "movements/enter/"
    title = _("Deposit, withdraw or pay out")
    intro = _(
        "A deposit comes from your free account, and a withdrawal goes to it. "
        "The movement is booked when a second user approves it, and that is the time that counts."
    )
    kind = MOVEMENT
    form_class = MovementForm
    account_types = (*POSITION_TYPES, AccountType.FREE, AccountType.ADDITIONAL, AccountType.FUND)


@register
class MoveCollateral(EnterRequest):
    name = "move-collateral"
    path = "movements/move/"
    title = _("Move collateral between accounts")
    intro = _(
        "Your portfolio's collateral may cover any of your accounts, and a trading institution's "
        "may cover its own. A client's never covers another account. The move is a withdrawal "
        "for the first account and a deposit for the second."
    )
    kind = MOVE
    form_class = MoveForm
    account_types = POSITION_TYPES

    def payload(self, data: dict[str, Any], subject: None) -> Payload:
        deposit = super().payload(data | {"action": MovementAction.DEPOSIT}, subject)
        return deposit | {"source": data["source"]}


@register
class EnterReceipt(EnterRequest):
    name = "enter-receipt"
    path = "movements/receive/"
    title = _("Record a receipt")
    intro = _("Cash or securities that have arrived for a member go into its free account.")
    kind = RECEIPT
    form_class = ReceiptForm
    account_types = (AccountType.FREE,)


@register
class ActOnInstruction(EnterRequest):
    name = "act-on-instruction"
    path = "movements/on-instruction/"
    title = _("Act on a written instruction")
    intro = _("For a member that cannot reach the portal. The same rules and hours apply.")
    kind = INSTRUCTED
    form_class = InstructedForm
    account_types = EnterMovement.account_types
