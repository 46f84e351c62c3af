from django.urls import reverse
from django.utils.translation import gettext, gettext_lazy

from clearing_portal import locks
from clearing_portal.access.roles import OPERATORS
from clearing_portal.approvals.registry import Payload, RequestKind, register
from clearing_portal.loading import operations, reading
from clearing_portal.loading.documents import Report
from clearing_portal.loading.models import Upload


class FileRequest(RequestKind):
    """A file that moves assets or changes membership."""

    key = operations.REQUEST_KIND
    title = gettext_lazy("File")
    makers = approvers = OPERATORS

    def describe(self, payload: Payload) -> str:
        return gettext("Load %(name)s (%(kind)s; rows: %(rows)s).") % payload

    def carry_out(self, payload: Payload) -> None:
        locks.take(locks.Lock.FEEDS)
        if not operations.applied(payload["digest"]):
            content = bytes(Upload.objects.get(pk=payload["upload"]).content)
            report = Report()
            document = reading.read(content, report, kind=payload["kind"], code=payload["code"])
            operations.apply(document, report, name=payload["name"], digest=payload["digest"])

    def link(self, payload: Payload) -> tuple[str, str]:
        return gettext("Read the file"), reverse("upload", args=[payload["upload"]])


register(FileRequest())
