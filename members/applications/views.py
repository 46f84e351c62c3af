from typing import Any

from django.utils.translation import gettext_lazy as _

from clearing_portal.access.actors import Actor
from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import OPERATORS
from clearing_portal.approvals.requesting import RequestOperation
from clearing_portal.web.operations import Done, Operation, register
from members.applications import approvals, forms, operations
from members.applications.models import UNDECIDED, UNDER_WAY, Application, ApplicationStatus
from members.applications.queries import dues
from members.conditions.views import RecordFacts
from members.institutions.requesting import MembersRequestForm


@register
class RegisterApplicant(RequestOperation):
    name = "register-applicant"
    path = "applications/register/"
    title = _("Register an applicant")
    intro = _("For an institution that is not on record. One that is applies from its own page.")
    kind = approvals.NEW_APPLICANT
    form_class = forms.NewApplicantForm


@register
class Apply(RequestOperation):
    name = "apply"
    path = "members/<key>/apply/"
    title = _("Apply for a market or another type")
    kind = approvals.APPLICATION
    subject, subject_key = "members", "member"
    form_class = forms.ApplicationForm

    def offered(self, subject: Any, user: PortalUser) -> bool:
        return True


class WhileUndecided(Operation):
    subject = "applications"

    def offered(self, subject: Application, user: PortalUser) -> bool:
        return subject.status in UNDECIDED


@register
class UploadDocument(WhileUndecided):
    name = "upload-document"
    path = "applications/<key>/upload/"
    title = _("Upload a document")
    button = _("Upload")
    roles = operations.UPLOADERS
    form_class = forms.UploadForm

    def perform(self, actor: Actor, data: dict[str, Any], subject: Application) -> Done:
        name, content = data["file"]
        operations.upload(
            actor=actor,
            application_id=subject.pk,
            item_id=data["item"].pk,
            name=name,
            content=content,
        )
        return Done(_("The document is on file."), "applications", subject, 201)


@register
class AskForDocument(WhileUndecided):
    name = "ask-for-document"
    path = "applications/<key>/ask/"
    title = _("Ask for a document")
    button = _("Ask")
    intro = _("The decision clock stops until it arrives.")
    roles = OPERATORS
    form_class = forms.AskForm

    def perform(self, actor: Actor, data: dict[str, Any], subject: Application) -> Done:
        operations.ask_for_document(
            actor=actor,
            application_id=subject.pk,
            item_id=data["item"].pk if data["item"] else None,
            what=data["what"],
        )
        return Done(_("The applicant has been asked."), "applications", subject)


@register
class RecordApplicantsFacts(WhileUndecided, RecordFacts):
    name = "record-applicants-facts"
    path = "applications/<key>/facts/"
    subject = "applications"


@register
class Decide(WhileUndecided, RequestOperation):
    name = "decide-application"
    path = "applications/<key>/decide/"
    title = _("Record the board's decision")
    intro = _("An acceptance needs every document and every condition.")
    kind = approvals.DECISION
    subject_key = "application"
    form_class = forms.DecisionForm


@register
class PayDues(RequestOperation):
    name = "pay-dues"
    path = "applications/<key>/pay/"
    title = _("Pay for admission")
    intro = _("The fee, membership collateral and fund contribution come from the free account.")
    kind = approvals.DUES
    subject, subject_key = "applications", "application"
    form_class = MembersRequestForm

    def offered(self, subject: Application, user: PortalUser) -> bool:
        admitted = subject.status == ApplicationStatus.ADMITTED
        return admitted and any(due.outstanding for due in dues(subject))


@register
class Withdraw(RequestOperation):
    name = "withdraw-application"
    path = "applications/<key>/withdraw/"
    title = _("Withdraw the application")
    kind = approvals.WITHDRAWAL
    subject, subject_key = "applications", "application"
    form_class = MembersRequestForm

    def offered(self, subject: Application, user: PortalUser) -> bool:
        return subject.status in UNDER_WAY
