from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import path
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import OVERSEERS, RISK_DESK
from clearing_portal.loading import operations, reading
from clearing_portal.loading.models import Upload
from clearing_portal.loading.registry import FEEDS, kinds
from clearing_portal.web import routes
from clearing_portal.web.forms import PortalForm
from clearing_portal.web.operations import Done, Operation, register
from clearing_portal.web.pages import Page


class LoadForm(PortalForm):
    file = forms.FileField(label=_("File"))
    kind = forms.ChoiceField(
        label=_("Kind"),
        required=False,
        choices=lambda: [("", _("Recognise it from the content")), *kinds().items()],
    )
    code = forms.CharField(
        label=_("Instrument"),
        required=False,
        max_length=64,
        help_text=_("Only for a price history that has no code column."),
    )


@register
class LoadFile(Operation):
    name = "load-file"
    path = "files/load/"
    title = _("Load a file")
    button = _("Load")
    roles = RISK_DESK
    form_class = LoadForm
    template = "clearing_portal/load_file.html"

    def context(self, form: PortalForm) -> dict[str, Any]:
        return {"feeds": sorted(FEEDS.values(), key=lambda feed: feed.rank)}

    def perform(self, actor: Actor, data: dict[str, Any], subject: None) -> Done:
        file = data["file"]
        reading.check_size(file.size)
        outcome = operations.load_file(
            actor=actor, name=file.name, content=file.read(), kind=data["kind"], code=data["code"]
        )
        if outcome.approval:
            message = _("The file is sound. It is applied when a second operator approves it.")
            return Done(message, "approvals", outcome.approval, status=202)
        if outcome.repeated:
            return Done(_("This file was loaded before. Nothing changed."), "files", outcome.load)
        return Done(_("The file was loaded."), "files", outcome.load, status=201)


class UploadPage(Page):
    """The file behind a request, as plain text for its approver."""

    roles = OVERSEERS

    def get(self, request: HttpRequest, pk: int) -> HttpResponse:
        text = reading.decode(bytes(get_object_or_404(Upload, pk=pk).content))
        return HttpResponse(text, content_type="text/plain; charset=utf-8")


routes.pages.append(path("uploads/<int:pk>/", UploadPage.as_view(), name="upload"))
