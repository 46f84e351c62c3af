from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.approvals.registry import Payload
from clearing_portal.approvals.requesting import RequestForm, RequestOperation
from clearing_portal.loading import cells
from clearing_portal.markets import Market
from clearing_portal.money import plain
from clearing_portal.web.forms import AmountField
from clearing_portal.web.operations import register
from collateral.calls.models import Call
from collateral.risk_limits import approvals
from collateral.risk_limits.blocks import may_block_debt_orders
from collateral.risk_limits.models import OrderBlock
from collateral.risk_limits.surcharges import may_be_raised
from members.institutions.models import Membership


class LimitField(AmountField):
    read = staticmethod(cells.number(places=2, digits=18, least=0))


class PercentField(AmountField):
    read = staticmethod(cells.number(places=2, digits=3, least=0))

    def clean(self, value: Any) -> Decimal | None:
        percent = super().clean(value)
        if percent is not None and percent > 900:
            raise forms.ValidationError(_("That is more than 900%."))
        return percent


class LimitForm(RequestForm):
    risk_limit = LimitField(
        label=_("Risk limit"), required=False, help_text=_("TRY. Empty is none.")
    )
    maintenance_percent = PercentField(
        label=_("Maintenance ratio"),
        required=False,
        help_text=_("In percent, for VIOP. Empty leaves the market's."),
    )


class SurchargeForm(RequestForm):
    percent = PercentField(label=_("Raise by"), help_text=_("In percent. Zero ends a rise."))


@register
class SetLimit(RequestOperation):
    name = "set-risk-limit"
    path = "memberships/<key>/risk-limit/"
    title = _("Set the risk limit")
    kind = approvals.LIMIT
    subject, subject_key = "memberships", "membership"
    form_class = LimitForm

    def offered(self, subject: Membership, user: PortalUser) -> bool:
        return subject.is_bound

    def initial(self, subject: Membership) -> dict[str, Any]:
        ratio = subject.maintenance_ratio
        percent = None if ratio is None else plain(ratio * 100)
        return {"risk_limit": subject.risk_limit, "maintenance_percent": percent}


class OnCheck(RequestOperation):
    subject, subject_key = "risk-limits", "member"

    def payload(self, data: dict[str, Any], subject: Any) -> Payload:
        return super().payload(data, subject.member)


@register
class RaiseAdditionalMargin(OnCheck):
    name = "raise-additional-margin"
    path = "risk-limits/<key>/raise/"
    title = _("Raise the additional margin")
    intro = _("From the next day end, until the member is within its limit (VIOP 32(9)).")
    kind = approvals.SURCHARGE
    form_class = SurchargeForm

    def offered(self, subject: Any, user: PortalUser) -> bool:
        return subject.latest and may_be_raised(subject.member_id)


@register
class BlockDebtOrders(OnCheck):
    name = "block-debt-orders"
    path = "risk-limits/<key>/block/"
    title = _("Block its Debt Securities orders")
    intro = _("The block lifts itself at the first run that finds the member below the line.")
    kind = approvals.MEMBER_BLOCK

    def offered(self, subject: Any, user: PortalUser) -> bool:
        return subject.latest and may_block_debt_orders(subject.member_id)


@register
class BlockAccount(RequestOperation):
    name = "block-account"
    path = "calls/<key>/block/"
    title = _("Block the account's orders")
    intro = _("It cannot increase its positions until its calls are paid (Debt 48(6), 49(5)).")
    kind = approvals.ACCOUNT_BLOCK
    subject, subject_key = "calls", "account"

    def offered(self, subject: Call, user: PortalUser) -> bool:
        account = subject.result.account
        in_debt_market = account.market == Market.DEBT and account.holds_positions
        return in_debt_market and bool(subject.obligation.outstanding)

    def payload(self, data: dict[str, Any], subject: Call) -> Payload:
        return super().payload(data, subject.result.account)


@register
class LiftBlock(RequestOperation):
    name = "lift-block"
    path = "order-blocks/<key>/lift/"
    title = _("Lift the block")
    kind = approvals.LIFT
    subject, subject_key = "order-blocks", "block"

    def offered(self, subject: OrderBlock, user: PortalUser) -> bool:
        return not subject.lifted_at and subject.market != Market.VIOP
