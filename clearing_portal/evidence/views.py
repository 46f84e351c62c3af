import tempfile
from typing import Any

from django.http import FileResponse, HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.urls import path
from django.utils.translation import gettext as _
from rest_framework.request import Request

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import OVERSEERS
from clearing_portal.api import errors
from clearing_portal.api.endpoints import Endpoint
from clearing_portal.clock import queries as clock
from clearing_portal.evidence import operations
from clearing_portal.evidence.forms import PeriodForm
from clearing_portal.refusals import Refusal
from clearing_portal.web import routes
from clearing_portal.web.listings import LISTINGS
from clearing_portal.web.pages import Page, find, user_of


def _download(user: PortalUser, member: Any, form: PeriodForm) -> FileResponse:
    file = tempfile.TemporaryFile()  # noqa: SIM115 (the response closes it)
    operations.write_pack(file, user=user, member=member, **form.cleaned_data)
    name = "evidence-{}-{first}-{last}.zip".format(member.code, **form.cleaned_data)
    return FileResponse(file, as_attachment=True, filename=name)


class EvidencePage(Page):
    roles = OVERSEERS

    def get(self, request: HttpRequest, key: str) -> HttpResponseBase:
        user, members, today = user_of(request), LISTINGS["members"], clock.today()
        member = find(members, user, key)
        form = PeriodForm(
            request.GET or None, initial={"first": today.replace(day=1), "last": today}
        )
        if form.is_valid():
            try:
                return _download(user, member, form)
            except Refusal as refusal:
                form.add_error(None, str(refusal))
        context = {"member": member, "back": members.url(member), "form": form}
        status = 400 if form.errors else 200
        return render(request, "clearing_portal/evidence.html", context, status=status)


class EvidenceEndpoint(Endpoint):
    roles = OVERSEERS

    def get(self, request: Request, key: str) -> HttpResponseBase:
        user = user_of(request)
        member = find(LISTINGS["members"], user, key)
        form = PeriodForm(request.query_params)
        if unknown := set(request.query_params) - set(form.fields):
            return errors.invalid({name: [_("There is no such field.")] for name in unknown})
        return _download(user, member, form) if form.is_valid() else errors.invalid_form(form)


ROUTE = "members/<key>/evidence/"
routes.pages.append(path(ROUTE, EvidencePage.as_view(), name="members-evidence"))
routes.api.append(path(ROUTE, EvidenceEndpoint.as_view(), name="api-members-evidence"))
