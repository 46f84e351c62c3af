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
            "Take %(amount)s of the membership collateral of %(membership_name)s for: %(purpose)s"
        ) % (payload | _amount(payload))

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
            "Restore %(amount)s of the membership collateral of %(membership_name)s."
        ) % (payload | _amount(payload))

    def act(self, payload: Payload) -> tuple[Model, int]:
        membership = operations.restore(
            membership_id=payload["membership"], amount=Decimal(payload["amount"])
        )
        return membership, membership.member_id


class ReturnRequest(AboutMembership):
    key = "return_membership_collateral"
    title = gettext_lazy("Return of membership collateral")

    def describe(self, payload: Payload) -> str:
        return (
            gettext("Return the membership collateral that %(membership_name)s no longer needs.")
            % payload
        )

    def carry_out(self, payload: Payload) -> None:
        operations.give_back(payload["membership"])


USE = register(UseRequest())
RESTORATION = register(RestorationRequest())
RETURN = register(ReturnRequest())
