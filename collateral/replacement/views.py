from typing import Any

from django import forms
from django.db.models import Sum
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.approvals.requesting import RequestOperation
from clearing_portal.figures import number
from clearing_portal.loading import cells
from clearing_portal.markets import Market
from clearing_portal.web.forms import CellField
from clearing_portal.web.operations import register
from collateral.replacement.approvals import NOTICE, WITHDRAWAL
from collateral.replacement.models import ReplacementNotice
from collateral.replacement.queries import own_securities, standing_notices
from members.institutions.models import Membership
from members.institutions.requesting import ExplanationForm


def _choices(membership: Membership) -> list[tuple[str, str]]:
    named = standing_notices().filter(member=membership.member_id).values("asset")
    held = own_securities().filter(account__member=membership.member_id).exclude(asset__in=named)
    totals = held.values_list("asset").annotate(total=Sum("quantity")).order_by("asset")
    return [(asset, f"{asset} ({number(total)})") for asset, total in totals]


class NoticeForm(ExplanationForm):
    # Any code passes the form, so that the rules can say what is wrong with it.
    asset = CellField(cells.code, label=_("Asset"), widget=forms.Select)
    field_order = ["asset"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["asset"].widget.choices = _choices(self.record) if self.record else []


@register
class IssueNotice(RequestOperation):
    name = "issue-replacement"
    path = "memberships/<key>/replacement/"
    title = _("Have an asset replaced")
    intro = _(
        "For a security whose value is tied to the member's own credit. The notice reaches its "
        "portfolio and fund accounts, and not those of its clients."
    )
    kind = NOTICE
    subject, subject_key = "memberships", "membership"
    form_class = NoticeForm

    def offered(self, subject: Membership, user: PortalUser) -> bool:
        return subject.market == Market.VIOP and subject.is_bound and bool(_choices(subject))


@register
class WithdrawNotice(RequestOperation):
    name = "withdraw-replacement"
    path = "replacements/<key>/withdraw/"
    title = _("Withdraw the notice")
    intro = _("The asset then counts and can be deposited. A call that was issued stays.")
    kind = WITHDRAWAL
    subject, subject_key = "replacements", "notice"
    form_class = ExplanationForm

    def offered(self, subject: ReplacementNotice, user: PortalUser) -> bool:
        return not subject.withdrawn_at
