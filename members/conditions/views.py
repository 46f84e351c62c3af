from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.approvals.registry import Payload
from clearing_portal.approvals.requesting import RequestForm, RequestOperation
from clearing_portal.clock import queries as clock
from clearing_portal.loading import cells
from clearing_portal.money import plain
from clearing_portal.rulebook.fields import DayField
from clearing_portal.web.forms import AmountField
from clearing_portal.web.operations import register
from members.conditions.approvals import FACTS, MAKE_DIRECT, TIME
from members.conditions.models import CaseStatus, ConditionCase
from members.conditions.queries import checks_of
from members.conditions.terms import FINDINGS, Condition, CustodyLicence
from members.institutions.models import MembershipType
from members.institutions.requesting import BoardForm

UNCHANGED = ("", _("Leave as it is"))


class EquityField(AmountField):
    read = staticmethod(cells.number(places=2, digits=18))  # it can be negative


class FactsForm(RequestForm):
    """For a membership or an application: both have a member, a market and a type."""

    date = DayField(label=_("Figures as of"), required=False, help_text=_("Today, if left empty."))
    equity = EquityField(label=_("Equity"), required=False, help_text="TRY")
    rating = forms.CharField(label=_("Internal rating"), required=False, max_length=8)
    custody_licence = forms.ChoiceField(
        label=_("Custody licence"), required=False, choices=[UNCHANGED, *CustodyLicence.choices]
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        asked = {Condition.EXCHANGE} | {
            check.condition
            for check in checks_of(
                self.record.member, self.record.market, self.record.type, clock.today()
            )
        }
        for condition in FINDINGS:
            if condition in asked:
                self.fields[condition.value] = forms.ChoiceField(
                    label=condition.label,
                    required=False,
                    choices=[UNCHANGED, ("yes", _("Yes")), ("no", _("No"))],
                )
        self.fields["reason"] = self.fields.pop("reason")


@register
class RecordFacts(RequestOperation):
    name = "record-facts"
    path = "memberships/<key>/facts/"
    title = _("Record figures and findings")
    intro = _("What is left empty stays as it is. The conditions are then checked again.")
    kind = FACTS
    subject = "memberships"
    form_class = FactsForm

    def offered(self, subject: Any, user: PortalUser) -> bool:
        return not subject.member.is_central_bank

    def payload(self, data: dict[str, Any], subject: Any) -> Payload:
        return {
            "member": subject.member.code,
            "market": subject.market,
            "date": (data["date"] or clock.today()).isoformat(),
            "equity": "" if data["equity"] is None else plain(data["equity"]),
            "rating": data["rating"].upper(),
            "custody_licence": data["custody_licence"],
            "findings": {str(name): data[name] == "yes" for name in FINDINGS if data.get(name)},
        }


class TimeForm(BoardForm):
    restore_by = DayField(label=_("Last day"))


@register
class AllowTime(RequestOperation):
    name = "allow-time"
    path = "lost-conditions/<key>/allow-time/"
    title = _("Allow time")
    kind = TIME
    subject, subject_key = "lost-conditions", "case"
    form_class = TimeForm

    def offered(self, subject: ConditionCase, user: PortalUser) -> bool:
        return subject.status == CaseStatus.OPEN


@register
class MakeDirect(RequestOperation):
    name = "make-direct"
    path = "lost-conditions/<key>/make-direct/"
    title = _("Make it a direct member")
    intro = _("Once the time allowed has run out, and its trading institutions have gone.")
    kind = MAKE_DIRECT
    subject, subject_key = "lost-conditions", "case"
    form_class = BoardForm

    def offered(self, subject: ConditionCase, user: PortalUser) -> bool:
        general = subject.membership.type == MembershipType.GENERAL
        return general and subject.status == CaseStatus.OPEN and bool(subject.restore_by)
