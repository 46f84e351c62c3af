from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.approvals.registry import Payload
from clearing_portal.approvals.requesting import RequestForm, RequestOperation
from clearing_portal.documents.fields import DocumentField
from clearing_portal.documents.operations import store
from clearing_portal.loading import cells
from clearing_portal.markets import Market
from clearing_portal.web.operations import register
from members.accounts.codes import plain_code
from members.investors.fields import ReadField
from members.investors.numbers import read_tax_number
from members.trading_institutions import approvals
from members.trading_institutions.models import Breach, BreachStatus, TradingInstitution


def _account_of_events(label: Any, help_text: Any = "") -> forms.CharField:
    return forms.CharField(
        label=label, help_text=help_text, max_length=2000, widget=forms.Textarea({"rows": 3})
    )


class RegisterForm(RequestForm):
    code = ReadField(plain_code(16), label=_("Code"))
    name = ReadField(cells.text, label=_("Name"))
    tax_number = ReadField(read_tax_number, label=_("Tax number"))
    market = forms.ChoiceField(label=_("Market"), choices=Market.choices, initial=Market.VIOP)


class ReportForm(RequestForm):
    failure = _account_of_events(_("What it failed to do"))
    measures = _account_of_events(_("Measures that you have taken"))
    evidence = DocumentField(label=_("Evidence"))


class AskForm(RequestForm):
    grounds = _account_of_events(_("Grounds"), _("They are passed on to the authorities."))


class DecideForm(RequestForm):
    decision = forms.ChoiceField(
        label=_("Decision"),
        choices=[("grant", _("Pass the clients to the member")), ("refuse", _("Refuse"))],
    )
    answer = _account_of_events(_("Answer"), _("The member reads this."))


@register
class RegisterInstitution(RequestOperation):
    name = "register-institution"
    path = "trading-institutions/register/"
    title = _("Register a trading institution")
    intro = _("For a general member, which then answers for all the institution's obligations.")
    kind = approvals.REGISTER
    form_class = RegisterForm


class OnAnInstitution(RequestOperation):
    subject = "trading-institutions"
    subject_key = "institution"

    def offered(self, subject: TradingInstitution, user: PortalUser) -> bool:
        return not subject.ended_at

    def payload(self, data: dict[str, Any], subject: TradingInstitution) -> Payload:
        return super().payload(data, subject) | {"code": subject.code}


@register
class ReportBreach(OnAnInstitution):
    name = "report-breach"
    path = "trading-institutions/<key>/report/"
    title = _("Report a breach")
    intro = _("Tell the clearing house at once when the institution fails in its duties.")
    kind = approvals.REPORT
    form_class = ReportForm

    def payload(self, data: dict[str, Any], subject: TradingInstitution) -> Payload:
        evidence = store(member_id=subject.member_id, **data["evidence"]._asdict())
        return super().payload(data | {"evidence": evidence}, subject)


@register
class EndInstitution(OnAnInstitution):
    name = "end-institution"
    path = "trading-institutions/<key>/end/"
    title = _("Stop clearing for it")
    intro = _("All its accounts must be closed first.")
    kind = approvals.END


class OnABreach(RequestOperation):
    subject = "breaches"
    subject_key = "breach"

    def payload(self, data: dict[str, Any], subject: Breach) -> Payload:
        names = {"code": subject.institution.code, "member": subject.institution.member.code}
        return super().payload(data, subject) | names


@register
class AskTakeOver(OnABreach):
    name = "ask-take-over"
    path = "breaches/<key>/take-over/"
    title = _("Ask to take over its clients")
    intro = _("For when your measures have not helped. The clearing house decides.")
    kind = approvals.ASK
    form_class = AskForm

    def offered(self, subject: Breach, user: PortalUser) -> bool:
        askable = subject.status in (BreachStatus.REPORTED, BreachStatus.REFUSED)
        return askable and not subject.institution.ended_at


@register
class DecideTakeOver(OnABreach):
    name = "decide-take-over"
    path = "breaches/<key>/decide/"
    title = _("Decide on the take-over")
    intro = _("The clients' accounts pass with their positions and collateral as they stand.")
    kind = approvals.DECIDE
    form_class = DecideForm

    def offered(self, subject: Breach, user: PortalUser) -> bool:
        return subject.status == BreachStatus.REQUESTED
