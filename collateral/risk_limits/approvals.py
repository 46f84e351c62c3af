from decimal import Decimal

from django.utils.translation import gettext, gettext_lazy

from clearing_portal.access.roles import OPERATORS, RISK_DESK
from clearing_portal.approvals.registry import Payload, RequestKind, register
from clearing_portal.figures import Figure, shown
from collateral.risk_limits import blocks, limits, surcharges
from members.accounts.models import Account
from members.institutions.models import Member
from members.institutions.requesting import AboutMembership


def _share(percent: str | None) -> Decimal | None:
    return None if percent is None else Decimal(percent) / 100


class LimitRequest(AboutMembership):
    key = "risk_limit"
    title = gettext_lazy("Risk limit")
    makers = RISK_DESK

    def describe(self, payload: Payload) -> str:
        return gettext("For %(membership)s, limit: %(limit)s; maintenance ratio: %(ratio)s") % {
            "membership": payload["membership_name"],
            "limit": shown(Figure.LIRA, payload["risk_limit"]),
            "ratio": shown(Figure.SHARE, _share(payload["maintenance_percent"])),
        }

    def carry_out(self, payload: Payload) -> None:
        limits.set_limit(
            membership_id=payload["membership"],
            limit=None if payload["risk_limit"] is None else Decimal(payload["risk_limit"]),
            ratio=_share(payload["maintenance_percent"]),
        )


class RiskDecision(RequestKind):
    makers = RISK_DESK
    approvers = OPERATORS


class SurchargeRequest(RiskDecision):
    key = "surcharge"
    title = gettext_lazy("Rise in additional margin")

    def describe(self, payload: Payload) -> str:
        return gettext("Raise the additional margin of %(member_name)s by %(percent)s%%.") % payload

    def carry_out(self, payload: Payload) -> None:
        member = Member.objects.get(pk=payload["member"])
        surcharges.set_surcharge(member, Decimal(payload["percent"]) / 100)


class MemberBlockRequest(RiskDecision):
    key = "block_member"
    title = gettext_lazy("Order block")

    def describe(self, payload: Payload) -> str:
        return gettext("Block all Debt Securities orders of %(member_name)s.") % payload

    def carry_out(self, payload: Payload) -> None:
        blocks.block_debt_orders(Member.objects.get(pk=payload["member"]))


class AccountBlockRequest(RiskDecision):
    key = "block_account"
    title = gettext_lazy("Order block on an account")

    def describe(self, payload: Payload) -> str:
        return gettext("Stop %(account_name)s from increasing its positions.") % payload

    def carry_out(self, payload: Payload) -> None:
        blocks.block_account(Account.objects.get(pk=payload["account"]))


class LiftRequest(RiskDecision):
    key = "lift_block"
    title = gettext_lazy("End of an order block")

    def describe(self, payload: Payload) -> str:
        return gettext("Lift the order block on %(block_name)s.") % payload

    def carry_out(self, payload: Payload) -> None:
        blocks.lift_decided_block(payload["block"])


LIMIT = register(LimitRequest())
SURCHARGE = register(SurchargeRequest())
MEMBER_BLOCK = register(MemberBlockRequest())
ACCOUNT_BLOCK = register(AccountBlockRequest())
LIFT = register(LiftRequest())
