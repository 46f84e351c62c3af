from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.scoping import visible
from clearing_portal.approvals.requesting import RequestForm
from clearing_portal.explanations import Section
from clearing_portal.marketdata.models import Asset
from clearing_portal.money import LIRA
from clearing_portal.web.forms import AmountField, PortalForm
from collateral.movements.explanation import explain_preview
from collateral.movements.models import MovementAction
from collateral.movements.preview import Preview, Side, preview
from collateral.valuation.regimes import regime_of
from members.accounts.models import Account

MEMBERS_ACTIONS = (MovementAction.DEPOSIT, MovementAction.WITHDRAW, MovementAction.PAY_OUT)


class AssetField(forms.CharField):
    widget = forms.TextInput({"list": "assets", "autocomplete": "off"})

    def clean(self, value: Any) -> str:
        code = super().clean(value)
        if code and not Asset.objects.filter(pk=code).exists():
            raise forms.ValidationError(_("There is no such currency or instrument."))
        return str(code)


def _side(data: dict[str, Any], prefix: str = "") -> Side | None:
    code = data.get(f"{prefix}asset")
    return Side(Asset.objects.get(pk=code), data.get(f"{prefix}quantity")) if code else None


def _both_sides(data: dict[str, Any]) -> dict[str, Any]:
    return {"deposit": _side(data, "deposit_"), "withdrawal": _side(data, "withdraw_")}


class AccountForm(RequestForm):
    account = forms.CharField(label=_("Account"), widget=forms.TextInput({"list": "accounts"}))
    previewed: tuple[str, ...] = ()  # the fields that the preview follows

    def accounts(self) -> QuerySet[Account]:
        return visible(Account.objects.order_by("code"), self.user)

    def clean_account(self) -> str:
        return self._own_account("account")

    def _own_account(self, field: str) -> str:
        if not self.accounts().filter(code=self.cleaned_data[field]).exists():
            raise forms.ValidationError(_("There is no such account."))
        return str(self.cleaned_data[field])

    def previews(self) -> list[tuple[Preview, Section]]:
        """From whichever fields make sense so far."""
        if not self.previewed:
            return []
        typed = {name: self[name].value() for name in self.previewed}
        so_far = type(self)(typed, user=self.user)
        so_far.is_valid()
        return [(each, explain_preview(each)) for each in self._previews(so_far.cleaned_data)]

    def _previews(self, data: dict[str, Any]) -> list[Preview]:
        return []

    def _preview(self, code: str | None, **sides: Any) -> list[Preview]:
        account = self.accounts().select_related("member").filter(code=code).first()
        if account is None or regime_of(account) is None:
            return []
        return [preview(account, sender=account.member if self.user.member_id else None, **sides)]


class ReceiptForm(AccountForm):
    asset = AssetField(label=_("Asset"), initial=LIRA)
    quantity = AmountField(label=_("Amount"))


class MovementForm(ReceiptForm):
    action = forms.ChoiceField(
        label=_("Action"), choices=[(a.value, a.label) for a in MEMBERS_ACTIONS]
    )
    field_order = ["action"]
    previewed = ("action", "account", "asset", "quantity")

    def _previews(self, data: dict[str, Any]) -> list[Preview]:
        action = data.get("action", MovementAction.DEPOSIT)
        if action == MovementAction.PAY_OUT:
            return []
        side = "deposit" if action == MovementAction.DEPOSIT else "withdrawal"
        return self._preview(data.get("account"), **{side: _side(data)})


class MoveForm(ReceiptForm):
    source = forms.CharField(label=_("From"), widget=forms.TextInput({"list": "accounts"}))
    account = forms.CharField(label=_("To"), widget=forms.TextInput({"list": "accounts"}))
    field_order = ["source"]
    previewed = ("source", "account", "asset", "quantity")

    def clean_source(self) -> str:
        return self._own_account("source")

    def _previews(self, data: dict[str, Any]) -> list[Preview]:
        side = _side(data)
        found = self._preview(data.get("source"), withdrawal=side)
        if found:
            found += self._preview(data.get("account"), deposit=side, source=found[0].account)
        return found


class SubstitutionForm(AccountForm):
    withdraw_asset = AssetField(label=_("Asset to take out"))
    withdraw_quantity = AmountField(label=_("Amount to take out"))
    deposit_asset = AssetField(label=_("Asset to put in"))
    deposit_quantity = AmountField(label=_("Amount to put in"))
    previewed = (
        "account",
        "withdraw_asset",
        "withdraw_quantity",
        "deposit_asset",
        "deposit_quantity",
    )

    def _previews(self, data: dict[str, Any]) -> list[Preview]:
        return self._preview(data.get("account"), **_both_sides(data))


def _instruction() -> forms.CharField:
    return forms.CharField(
        label=_("Written instruction"),
        max_length=200,
        help_text=_("Its number and date, and who signed it."),
    )


class InstructedForm(MovementForm):
    instruction = _instruction()
    field_order = ["instruction", "action"]


class InstructedSubstitutionForm(SubstitutionForm):
    instruction = _instruction()
    field_order = ["instruction"]


class PreviewForm(PortalForm):
    """The API's question about one account: a deposit, a withdrawal, or both."""

    withdraw_asset = AssetField(required=False)
    withdraw_quantity = AmountField(required=False)
    deposit_asset = AssetField(required=False)
    deposit_quantity = AmountField(required=False)

    def clean(self) -> None:
        for side in ("withdraw", "deposit"):
            if self.data.get(f"{side}_quantity") and self.cleaned_data.get(f"{side}_asset") == "":
                self.add_error(f"{side}_asset", _("Name the asset that the quantity is of."))

    def preview(self) -> Preview:
        sender = self.record.member if self.user.member_id else None
        return preview(self.record, sender=sender, **_both_sides(self.cleaned_data))
