from decimal import Decimal
from functools import partial

from django.urls import reverse
from django.utils.text import get_text_list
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
from collateral.movements.operations import Instruction, book_together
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


def lines_of(payload: Payload) -> dict[str, Decimal]:
    """By asset. A request for several assets has those after the first under `more`."""
    lines = {payload["asset"]: payload["quantity"], **payload.get("more", {})}
    return {asset: Decimal(quantity) for asset, quantity in lines.items()}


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
        amounts = [figures.amount(quantity, asset) for asset, quantity in lines_of(payload).items()]
        listed = get_text_list(list(amounts), gettext("and"))
        return sentence % {"amount": listed, "account": payload["account"]}

    def parts(self, payload: Payload) -> list[tuple[str, str, Decimal]]:
        """The action, asset and quantity of each."""
        return [(payload["action"], *line) for line in lines_of(payload).items()]

    def carry_out(self, payload: Payload) -> None:
        # Whoever enters or approves it acts for their own employer, and for no other.
        employer = actors.current().actor.member_id
        instruction = partial(
            Instruction,
            reference=payload["id"],
            account=Account.objects.select_related("member").get(code=payload["account"]),
            sender=Member.objects.get(pk=employer) if employer else None,
            written_instruction=payload.get("instruction", ""),
            source=Account.objects.get(code=payload["source"]) if "source" in payload else None,
        )
        book_together(
            [
                instruction(action=action, asset=Asset.objects.get(pk=asset), quantity=quantity)
                for action, asset, quantity in self.parts(payload)
            ]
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


class SubstitutionRequest(MovementRequest):
    key = "substitution"
    title = gettext_lazy("Substitution")
    article = "Debt 56(1); VIOP 49(1)"

    def describe(self, payload: Payload) -> str:
        amounts = {
            action: figures.amount(quantity, asset)
            for action, asset, quantity in self.parts(payload)
        }
        sentence = gettext("Replace %(withdraw)s in %(account)s with %(deposit)s.")
        return sentence % {**amounts, "account": payload["account"]}

    def parts(self, payload: Payload) -> list[tuple[str, str, Decimal]]:
        return [
            (action.value, payload[f"{action}_asset"], Decimal(payload[f"{action}_quantity"]))
            for action in (MovementAction.WITHDRAW, MovementAction.DEPOSIT)
        ]


class InstructedSubstitutionRequest(InstructedRequest, SubstitutionRequest):
    key = "instructed_substitution"
    title = gettext_lazy("Substitution on written instruction")


INSTRUCTED_SUBSTITUTION = register(InstructedSubstitutionRequest())
SUBSTITUTION = register(SubstitutionRequest())
INSTRUCTED = register(InstructedRequest())
MOVE = register(MoveRequest())
MOVEMENT = register(MovementRequest())
RECEIPT = register(ReceiptRequest())
