from django.urls import reverse
from django.utils.translation import gettext, gettext_lazy

from clearing_portal.access.roles import OPERATORS, RISK_DESK
from clearing_portal.approvals.registry import Payload, RequestKind, register
from collateral.replacement import operations
from members.institutions.requesting import AboutMembership


class NoticeRequest(AboutMembership):
    key = "replacement"
    title = gettext_lazy("Replacement notice")
    makers = RISK_DESK

    def describe(self, payload: Payload) -> str:
        return gettext("Have %(membership_name)s replace %(asset)s. %(explanation)s") % payload

    def carry_out(self, payload: Payload) -> None:
        operations.issue(
            membership_id=payload["membership"],
            asset=payload["asset"],
            explanation=payload["explanation"],
        )


class WithdrawalRequest(RequestKind):
    key = "withdraw_replacement"
    title = gettext_lazy("End of a replacement notice")
    makers, approvers = RISK_DESK, OPERATORS

    def describe(self, payload: Payload) -> str:
        return gettext("Withdraw this: %(notice_name)s. %(explanation)s") % payload

    def link(self, payload: Payload) -> tuple[str, str]:
        return gettext("See the notice"), reverse("replacements-detail", args=[payload["notice"]])

    def carry_out(self, payload: Payload) -> None:
        operations.withdraw(notice_id=payload["notice"], explanation=payload["explanation"])


NOTICE = register(NoticeRequest())
WITHDRAWAL = register(WithdrawalRequest())
