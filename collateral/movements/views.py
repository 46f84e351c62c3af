from typing import Any

from django.urls import path
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from rest_framework.request import Request
from rest_framework.response import Response

from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.access.scoping import visible
from clearing_portal.api import errors
from clearing_portal.api.endpoints import Endpoint
from clearing_portal.approvals.registry import Payload, RequestKind
from clearing_portal.approvals.requesting import RequestOperation, as_payload
from clearing_portal.ledger.models import Balance
from clearing_portal.web import routes
from clearing_portal.web.listings import LISTINGS
from clearing_portal.web.operations import register
from clearing_portal.web.pages import find, user_of
from collateral.movements.approvals import (
    INSTRUCTED,
    INSTRUCTED_SUBSTITUTION,
    MOVE,
    MOVEMENT,
    RECEIPT,
    SUBSTITUTION,
    payload_of,
)
from collateral.movements.explanation import preview_data
from collateral.movements.forms import (
    InstructedForm,
    InstructedSubstitutionForm,
    MoveForm,
    MovementForm,
    PreviewForm,
    ReceiptForm,
    SubstitutionForm,
)
from collateral.movements.models import MovementAction
from collateral.movements.panels import free_holdings
from members.accounts.models import POSITION_TYPES, AccountFunction, AccountType

SUGGESTIONS = 200
COLLATERAL_TYPES = (*POSITION_TYPES, AccountType.ADDITIONAL, AccountType.FUND)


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
            "previewed": ",".join(form.previewed),
            "previews": form.previews(),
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
    account_types = (*COLLATERAL_TYPES, AccountType.FREE)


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


@register
class Substitute(EnterRequest):
    name = "substitute"
    path = "movements/substitute/"
    title = _("Substitute collateral")
    intro = _(
        "One asset goes to the free account and another comes from it, in one step. "
        "Only the account as it would be afterwards must cover its requirement."
    )
    kind: RequestKind = SUBSTITUTION
    form_class = SubstitutionForm
    account_types = COLLATERAL_TYPES

    def payload(self, data: dict[str, Any], subject: None) -> Payload:
        return as_payload({name: value for name, value in data.items() if name != "reason"})


@register
class SubstituteOnInstruction(Substitute):
    name = "substitute-on-instruction"
    path = "movements/substitute-on-instruction/"
    title = _("Substitute on a written instruction")
    intro = ActOnInstruction.intro
    kind = INSTRUCTED_SUBSTITUTION
    form_class = InstructedSubstitutionForm


class PreviewEndpoint(Endpoint):
    roles = BOOK_READERS

    def get(self, request: Request, key: str) -> Response:
        user = user_of(request)
        account = find(LISTINGS["collateral"], user, key)
        form = PreviewForm(request.query_params, user=user, subject=account, typed=False)
        if unknown := set(request.query_params) - set(form.fields):
            return errors.invalid({name: [gettext("There is no such field.")] for name in unknown})
        if not form.is_valid():
            return errors.invalid_form(form)
        return Response(preview_data(form.preview()))


routes.api.append(
    path("collateral/<key>/preview/", PreviewEndpoint.as_view(), name="api-collateral-preview")
)
