from decimal import Decimal

from django.db.models import Model
from django.utils.translation import gettext, gettext_lazy

from clearing_portal import figures
from clearing_portal.approvals.registry import Payload, register
from members.institutions.requesting import AboutMembership, MembersRequest
from members.membership_collateral import operations


def _amount(payload: Payload) -> Payload:
    return {"amount": figures.amount(Decimal(payload["amount"]))}


class UseRequest(AboutMembership):
    key = "use_membership_collateral"
    title = gettext_lazy("Use of membership collateral")

    def describe(self, payload: Payload) -> str:
        return gettext(
            "Take %(amount)s from the membership collateral of %(membership)s for: %(purpose)s"
        ) % (self.names(payload) | _amount(payload))

    def carry_out(self, payload: Payload) -> None:
        operations.use(
            membership_id=payload["membership"],
            amount=Decimal(payload["amount"]),
            purpose=payload["purpose"],
        )


class RestorationRequest(MembersRequest, AboutMembership):
    key = "restore_membership_collateral"
    title = gettext_lazy("Restoration of membership collateral")

    def sentence(self, payload: Payload) -> str:
        return gettext(
            "Move %(amount)s from the free account to the membership collateral of %(membership)s."
        ) % (self.names(payload) | _amount(payload))

    def act(self, payload: Payload) -> tuple[Model, int]:
        membership = operations.restore(
            membership_id=payload["membership"], amount=Decimal(payload["amount"])
        )
        return membership, membership.member_id


class ReturnRequest(AboutMembership):
    key = "return_membership_collateral"
    title = gettext_lazy("Return of membership collateral")

    def describe(self, payload: Payload) -> str:
        return gettext(
            "Return the membership collateral that %(membership)s no longer needs."
        ) % self.names(payload)

    def carry_out(self, payload: Payload) -> None:
        operations.give_back(payload["membership"])


USE = register(UseRequest())
RESTORATION = register(RestorationRequest())
RETURN = register(ReturnRequest())
