from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.approvals.requesting import RequestForm, RequestOperation
from clearing_portal.clock import queries as clock
from clearing_portal.web.forms import LiraField
from clearing_portal.web.operations import register
from members.institutions.models import Membership, MembershipStatus
from members.institutions.requesting import MembersRequestForm
from members.membership_collateral.approvals import RESTORATION, RETURN, USE
from members.membership_collateral.queries import cover_of


class UseForm(RequestForm):
    amount = LiraField(label=_("Amount"), help_text="TRY")
    purpose = forms.CharField(
        label=_("What was not paid"), max_length=500, help_text=_("The member reads this.")
    )


class RestorationForm(MembersRequestForm):
    amount = LiraField(label=_("Amount"), help_text="TRY")
    field_order = ["amount"]


@register
class Use(RequestOperation):
    name = "use-membership-collateral"
    path = "memberships/<key>/collateral/use/"
    title = _("Use the membership collateral")
    intro = _("For dues, fees or commissions that were not paid in time.")
    kind = USE
    subject, subject_key = "memberships", "membership"
    form_class = UseForm

    def offered(self, subject: Membership, user: PortalUser) -> bool:
        begun = subject.status != MembershipStatus.ADMITTED
        return begun and bool(cover_of(subject, clock.today()).held)


@register
class Restore(RequestOperation):
    name = "restore-membership-collateral"
    path = "memberships/<key>/collateral/restore/"
    title = _("Restore the membership collateral")
    kind = RESTORATION
    subject, subject_key = "memberships", "membership"
    form_class = RestorationForm

    def offered(self, subject: Membership, user: PortalUser) -> bool:
        return bool(cover_of(subject, clock.today()).to_restore)

    def initial(self, subject: Membership) -> dict[str, Any]:
        return {"amount": cover_of(subject, clock.today()).to_restore}


@register
class Return(RequestOperation):
    name = "return-membership-collateral"
    path = "memberships/<key>/collateral/return/"
    title = _("Return the membership collateral")
    kind = RETURN
    subject, subject_key = "memberships", "membership"

    def offered(self, subject: Membership, user: PortalUser) -> bool:
        cover = cover_of(subject, clock.today())
        return subject.status != MembershipStatus.ADMITTED and cover.held > cover.required
