from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.approvals.requesting import RequestForm, RequestOperation
from clearing_portal.clock import queries as clock
from clearing_portal.loading import cells
from clearing_portal.markets import Market
from clearing_portal.rulebook.fields import DayField
from clearing_portal.web.forms import AmountField, CellField
from clearing_portal.web.operations import register
from collateral.interest.approvals import DECLINE, INSTRUCTION, RATE, TAKE
from collateral.interest.rates import read_rate
from members.institutions.models import CURRENT, Membership
from members.institutions.requesting import MembersRequestForm


class RateField(AmountField):
    read = staticmethod(read_rate)


class RateForm(RequestForm):
    market = forms.ChoiceField(label=_("Market"), choices=Market.choices)
    date = DayField(label=_("Business day"))
    rate = RateField(
        label=_("Rate"),
        help_text=_("Percent a year, before tax and commission. Zero if nothing could be earned."),
    )


class WishForm(MembersRequestForm):
    wish = forms.ChoiceField(
        label=_("Instruction"),
        choices=[(DECLINE, _("Decline interest")), (TAKE, _("Take interest"))],
    )
    account = CellField(
        cells.code,
        label=_("Account"),
        required=False,
        help_text=_("Leave it empty for all accounts in this market, and those opened later."),
    )
    field_order = ["wish", "account"]


@register
class EnterRate(RequestOperation):
    name = "enter-interest-rate"
    path = "interest-rates/enter/"
    title = _("Enter a day's rate")
    intro = _(
        "What the clearing house earned on members' TRY. It is paid on the next business morning, "
        "and can be corrected until then."
    )
    kind = RATE
    form_class = RateForm

    def initial(self, subject: Any) -> dict[str, Any]:
        return {"date": clock.today()}


@register
class Instruct(RequestOperation):
    name = "instruct-interest"
    path = "memberships/<key>/interest/"
    title = _("Decline or take interest")
    intro = _(
        "It holds until the next instruction. Approved before the day's deadline, it applies "
        "from that day; otherwise from the next business day."
    )
    kind = INSTRUCTION
    subject, subject_key = "memberships", "membership"
    form_class = WishForm

    def offered(self, subject: Membership, user: PortalUser) -> bool:
        return subject.status in CURRENT
