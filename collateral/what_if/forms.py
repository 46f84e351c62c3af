"""A what-if's account and lines, from a page or from the API."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from clearing_portal.access.scoping import visible
from clearing_portal.loading import cells
from clearing_portal.marketdata.classes import AssetClass
from clearing_portal.marketdata.models import Asset, Contract, ExchangeRate
from clearing_portal.money import LIRA, decimal_places
from clearing_portal.web.forms import AmountField, CellField, PortalForm
from collateral.valuation.regimes import regime_of
from collateral.what_if.prices import Move
from collateral.what_if.queries import Scenario, SupposedMovement, SupposedTrade
from members.accounts.models import Account
from settlement.trades.models import Side

MOST_LINES = 50  # of each kind
MOST_CONTRACTS = 10**12 - 1  # as in a trades file


class PriceField(AmountField):
    read = staticmethod(cells.number(places=8, digits=9, above=0))


class PercentField(AmountField):
    widget = forms.TextInput({"autocomplete": "off"})  # a phone's number pad has no minus
    read = staticmethod(cells.number(places=4, digits=4, above=-100))

    def to_python(self, value: Any) -> str:
        text = super().to_python(value) or ""
        return text.replace("−", "-").removeprefix("+").removesuffix("%").strip()


def suggesting(codes: str) -> forms.TextInput:
    return forms.TextInput({"list": f"known-{codes}", "autocomplete": "off"})


def signed(data: Mapping[str, Any]) -> int:
    return int(data["quantity"] if data["side"] == Side.BUY else -data["quantity"])


class AccountForm(PortalForm):
    account = CellField(cells.code, label=_("Account"), widget=suggesting("accounts"))

    def clean_account(self) -> Account:
        code = self.cleaned_data["account"]
        accounts = visible(Account.objects.select_related("member"), self.user)
        if (account := accounts.filter(code=code).first()) is None:
            raise forms.ValidationError(gettext("There is no account %s.") % code)
        if account.closed_at:
            raise forms.ValidationError(gettext("%s is closed.") % code)
        if regime_of(account) is None:
            message = gettext("%s is not a margin, additional margin or fund account.")
            raise forms.ValidationError(message % code)
        return account


class LineForm(PortalForm):
    title: StrOrPromise
    hint: StrOrPromise
    add: StrOrPromise
    use_required_attribute = False  # a line may be left empty

    def line(self) -> Any:
        raise NotImplementedError


class TradeForm(LineForm):
    title, add = _("Trades"), _("Add a trade")
    hint = _("With no price, a trade is at the latest price, before any move below.")

    contract = CellField(cells.code, label=_("Contract"), widget=suggesting("contracts"))
    side = forms.ChoiceField(label=_("Side"), choices=Side.choices)
    quantity = forms.IntegerField(label=_("Contracts"), min_value=1, max_value=MOST_CONTRACTS)
    price = PriceField(label=_("Price, if any"), required=False)

    def clean_contract(self) -> Contract:
        code = self.cleaned_data["contract"]
        if contract := Contract.objects.filter(code=code).first():
            return contract
        raise forms.ValidationError(gettext("There is no contract %s.") % code)

    def line(self) -> SupposedTrade:
        data = self.cleaned_data
        return SupposedTrade(data["contract"], signed(data), data["price"])


class CollateralForm(LineForm):
    title, add = _("Collateral"), _("Add collateral")
    hint = _("The hours, and what the free account holds, are left aside.")

    asset = CellField(cells.code, label=_("Asset"), widget=suggesting("assets"))
    action = forms.ChoiceField(
        label=_("Action"), choices=[("deposit", _("Deposit")), ("withdraw", _("Withdraw"))]
    )
    quantity = AmountField(label=_("Quantity"))

    def clean_asset(self) -> Asset:
        code = self.cleaned_data["asset"]
        if asset := Asset.objects.filter(pk=code).first():
            return asset
        raise forms.ValidationError(gettext("There is no asset %s.") % code)

    def clean_quantity(self) -> Decimal:
        asset, quantity = self.cleaned_data.get("asset"), self.cleaned_data["quantity"]
        if asset and asset.asset_class == AssetClass.CURRENCY and decimal_places(quantity) > 2:
            raise forms.ValidationError(gettext("Money has at most two decimals."))
        return Decimal(quantity)

    def line(self) -> SupposedMovement:
        data = self.cleaned_data
        sign = 1 if data["action"] == "deposit" else -1
        return SupposedMovement(data["asset"], sign * data["quantity"])


class MoveForm(LineForm):
    title, add = _("Prices"), _("Add a move")
    hint = _(
        "A group moves its underlying and its futures by the same percentage. Its options move by "
        "their delta alone, with no change in volatility or risk array, so a large move "
        "understates the loss on a sold option. For a better figure, give the option its own line."
    )

    code = CellField(
        cells.code,
        label=_("Contract, instrument or currency"),
        required=False,
        widget=suggesting("contracts-and-assets"),
    )
    group = CellField(
        cells.code, label=_("or product group"), required=False, widget=suggesting("groups")
    )
    percent = PercentField(label=_("By percent"), required=False)
    level = PriceField(label=_("or to level"), required=False)

    def clean_code(self) -> str:
        code: str = self.cleaned_data["code"]
        if not code or Contract.objects.filter(code=code).exists():
            return code
        if code == LIRA:
            raise forms.ValidationError(gettext("Rates are in TRY, so TRY itself has none."))
        if (asset := Asset.objects.filter(pk=code).first()) is None:
            message = gettext("No contract, instrument or currency is called %s.")
            if Contract.objects.filter(group=code).exists():
                message = gettext("%s is a product group. Give it as the group.")
            raise forms.ValidationError(message % code)
        rates = ExchangeRate.objects.filter(currency=code)
        if asset.asset_class == AssetClass.CURRENCY and not rates.exists():
            raise forms.ValidationError(gettext("%s has no rate to move.") % code)
        return code

    def clean_group(self) -> str:
        group: str = self.cleaned_data["group"]
        if group and not Contract.objects.filter(group=group).exists():
            raise forms.ValidationError(gettext("There is no product group %s.") % group)
        return group

    def clean(self) -> None:
        for names, message in (
            (("code", "group"), gettext("Give either a code or a product group.")),
            (("percent", "level"), gettext("Give either a percentage or a level.")),
        ):
            given = [name for name in names if self.cleaned_data.get(name) not in (None, "")]
            if len(given) != 1 and not self.errors.keys() & names:
                self.add_error(names[0], message)

    def line(self) -> Move:
        data = self.cleaned_data
        share = None if data["percent"] is None else data["percent"] / 100
        return Move(data["code"] or data["group"], bool(data["group"]), share, data["level"])


KINDS: dict[str, type[LineForm]] = {
    "trades": TradeForm,
    "collateral": CollateralForm,
    "prices": MoveForm,
}


def scenario_of(head: AccountForm, lines: Mapping[str, Sequence[LineForm]]) -> Scenario | None:
    """None if anything is wrong, and then each form has its errors."""
    moved = set()
    for form in lines["prices"]:
        if form.is_valid():
            move = form.line()
            if (move.code, move.is_group) in moved:
                field = "group" if move.is_group else "code"
                form.add_error(field, gettext("An earlier line moves %s already.") % move.code)
            moved.add((move.code, move.is_group))
    checked = [form.is_valid() for form in (head, *(f for kind in KINDS for f in lines[kind]))]
    if not all(checked):
        return None
    read = {kind: [form.line() for form in lines[kind]] for kind in KINDS}
    return Scenario(head.cleaned_data["account"], **read)
