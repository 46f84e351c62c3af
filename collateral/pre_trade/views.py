from collections.abc import Mapping

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from rest_framework.request import Request
from rest_framework.response import Response

from clearing_portal.access.roles import EXCHANGE, MEMBERS, RISK_DESK
from clearing_portal.api import errors
from clearing_portal.api.endpoints import Endpoint, misfits
from clearing_portal.loading import cells
from clearing_portal.web import questions
from clearing_portal.web.forms import CellField, PortalForm
from clearing_portal.web.listings import Menu
from clearing_portal.web.pages import Page, user_of
from collateral.pre_trade.queries import Order, check_order
from collateral.what_if.forms import MOST_CONTRACTS, PriceField, signed, suggesting
from collateral.what_if.suggestions import suggestions
from members.accounts.models import POSITION_TYPES, AccountFunction
from settlement.trades.models import Side


class OrderForm(PortalForm):
    account = CellField(cells.code, label=_("Account"), widget=suggesting("accounts"))
    instrument = CellField(
        cells.code, label=_("Contract or security"), widget=suggesting("contracts")
    )
    side = forms.ChoiceField(label=_("Side"), choices=Side.choices)
    quantity = forms.IntegerField(label=_("Quantity"), min_value=1, max_value=MOST_CONTRACTS)
    price = PriceField(label=_("Price, if any"), required=False)

    def order(self) -> Order:
        data = self.cleaned_data
        return Order(data["account"], data["instrument"], signed(data), data["price"])


class CheckPage(Page):
    def get(self, request: HttpRequest) -> HttpResponse:
        user, asked = user_of(request), "instrument" in request.GET
        form = OrderForm(request.GET if asked else None, user=user, initial=request.GET.dict())
        context = {
            "form": form,
            "answer": check_order(form.order(), user) if form.is_valid() else None,
            "suggestions": {} if user.is_exchange else suggestions(user),
        }
        status = 400 if form.errors else 200
        return render(request, "collateral/check_order.html", context, status=status)


class CheckEndpoint(Endpoint):
    def post(self, request: Request) -> Response:
        if not isinstance(request.data, Mapping):
            return errors.invalid({"": [gettext("Send a JSON object.")]})
        user = user_of(request)
        form = OrderForm(request.data, user=user, typed=False)
        if problems := misfits(form, request.data):
            return errors.invalid(problems)
        if not form.is_valid():
            return errors.invalid_form(form)
        return Response(check_order(form.order(), user).as_data())


questions.register(
    questions.Question(
        name="check-order",
        path="orders/check/",
        title=_("Check an order"),
        roles=EXCHANGE | RISK_DESK | MEMBERS,
        menu=(Menu.RISK, 82),
        offered=lambda account: (
            account.type in POSITION_TYPES
            and account.function != AccountFunction.CUSTODY
            and not account.closed_at
        ),
    ),
    CheckPage,
    CheckEndpoint,
)
