from decimal import Decimal

from django.urls import reverse
from django.utils.translation import gettext, gettext_lazy

from clearing_portal import figures
from clearing_portal.access import actors
from clearing_portal.access.roles import OPERATORS, Role
from clearing_portal.approvals.registry import Payload, RequestKind, register
from clearing_portal.marketdata.models import Asset
from clearing_portal.money import plain
from clearing_portal.obligations.queries import unsettled
from collateral.calls.queries import owed_by_account
from collateral.movements.models import MovementAction
from collateral.movements.operations import Instruction, book
from members.accounts.models import Account
from members.institutions.models import Member


def payload_of(
    *, reference: str, action: str, account: str, asset: str, quantity: Decimal
) -> Payload:
    return {
        "id": reference,
        "action": str(action),
        "account": account,
        "asset": asset,
        "quantity": plain(quantity),
    }


class MovementRequest(RequestKind):
    """A member's deposit, withdrawal or payment, entered and approved by two of its users."""

    key = "movement"
    title = gettext_lazy("Movement")
    makers = frozenset({Role.MEMBER_MAKER})
    approvers = frozenset({Role.MEMBER_APPROVER})
    article = "VIOP 49(1)"

    def describe(self, payload: Payload) -> str:
        sentence = {
            MovementAction.RECEIVE: gettext("Receive %(amount)s from outside into %(account)s."),
            MovementAction.PAY_OUT: gettext("Pay %(amount)s out of %(account)s."),
            MovementAction.DEPOSIT: gettext("Deposit %(amount)s into %(account)s."),
            MovementAction.WITHDRAW: gettext("Withdraw %(amount)s from %(account)s."),
        }[payload["action"]]
        amount = figures.amount(Decimal(payload["quantity"]), payload["asset"])
        return sentence % {"amount": amount, "account": payload["account"]}

    def carry_out(self, payload: Payload) -> None:
        # Whoever enters or approves it acts for their own employer, and for no other.
        employer = actors.current().actor.member_id
        book(
            Instruction(
                reference=payload["id"],
                action=payload["action"],
                account=Account.objects.select_related("member").get(code=payload["account"]),
                asset=Asset.objects.get(pk=payload["asset"]),
                quantity=Decimal(payload["quantity"]),
                sender=Member.objects.get(pk=employer) if employer else None,
                written_instruction=payload.get("instruction", ""),
                source=Account.objects.get(code=payload["source"]) if "source" in payload else None,
            )
        )

    def remark(self, payload: Payload) -> str:
        owed = unsettled().filter(account__code=payload["account"])
        first = owed.order_by("due_at").first()
        if first is None:
            return ""
        return gettext("%(account)s owes %(amount)s. The first deadline is %(due)s.") % {
            "account": payload["account"],
            "amount": figures.amount(owed_by_account(owed)[payload["account"]]),
            "due": figures.shown(figures.Figure.MOMENT, first.due_at),
        }

    def link(self, payload: Payload) -> tuple[str, str]:
        return gettext("See the account"), reverse("accounts-detail", args=[payload["account"]])


class MoveRequest(MovementRequest):
    key = "collateral_move"
    title = gettext_lazy("Move of collateral")

    def describe(self, payload: Payload) -> str:
        amount = figures.amount(Decimal(payload["quantity"]), payload["asset"])
        sentence = gettext("Move %(amount)s from %(source)s to %(account)s.")
        return sentence % {**payload, "amount": amount}


class ReceiptRequest(MovementRequest):
    """Only the clearing house can say that something has arrived from outside."""

    key = "receipt"
    title = gettext_lazy("Receipt")
    makers = approvers = OPERATORS
    article = ""


class InstructedRequest(MovementRequest):
    """Two operators act for a member that cannot reach the portal."""

    key = "instructed_movement"
    title = gettext_lazy("Movement on written instruction")
    makers = approvers = OPERATORS
    article = "Debt 56(6)"

    def describe(self, payload: Payload) -> str:
        sentence = gettext("%(movement)s On the member's written instruction: %(instruction)s")
        return sentence % {**payload, "movement": super().describe(payload)}


INSTRUCTED = register(InstructedRequest())
MOVE = register(MoveRequest())
MOVEMENT = register(MovementRequest())
RECEIPT = register(ReceiptRequest())
