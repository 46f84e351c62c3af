"""The page and the API route that show a listing's record as it stood."""

from collections.abc import Callable
from datetime import datetime
from itertools import islice
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.utils.translation import gettext as _
from rest_framework.request import Request
from rest_framework.response import Response

from clearing_portal.access.roles import OVERSEERS
from clearing_portal.api import errors
from clearing_portal.api.endpoints import Endpoint
from clearing_portal.standing import queries
from clearing_portal.standing.forms import MomentForm
from clearing_portal.standing.registry import Scope
from clearing_portal.web import routes
from clearing_portal.web.listings import LISTINGS
from clearing_portal.web.pages import Page, find, user_of
from clearing_portal.web.tables import table

MOST_ROWS_SHOWN = 200


class StandingPage(Page):
    roles = OVERSEERS
    listing = ""
    scope: Any = None

    def get(self, request: HttpRequest, key: str) -> HttpResponse:
        user, listing = user_of(request), LISTINGS[self.listing]
        record = find(listing, user, key)
        form = MomentForm(request.GET)
        context: dict[str, Any] = {"record": record, "back": listing.url(record), "form": form}
        if not form.is_valid():
            return render(request, "clearing_portal/standing.html", context, status=400)
        at, parts = form.cleaned_data["at"], []
        for part, rows in queries.parts_of(self.scope(record, at)):
            first = list(islice(rows, MOST_ROWS_SHOWN + 1))
            shown = table(part.columns, first[:MOST_ROWS_SHOWN], user)
            parts.append((part, shown, len(first) > MOST_ROWS_SHOWN))
        form = MomentForm(initial={"at": f"{at:%Y-%m-%dT%H:%M:%S}"})
        context |= {"at": at, "parts": parts, "form": form}
        return render(request, "clearing_portal/standing.html", context)


class StandingEndpoint(Endpoint):
    roles = OVERSEERS
    listing = ""
    scope: Any = None

    def get(self, request: Request, key: str) -> Response:
        record = find(LISTINGS[self.listing], user_of(request), key)
        form = MomentForm(request.query_params)
        if unknown := set(request.query_params) - set(form.fields):
            return errors.invalid({name: [_("There is no such field.")] for name in unknown})
        if not form.is_valid():
            return errors.invalid_form(form)
        at = form.cleaned_data["at"]
        return Response({"at": at.isoformat(), **queries.as_data(self.scope(record, at))})


def add_routes(listing: str, scope: Callable[[Any, datetime], Scope]) -> None:
    route, name = f"{listing}/<key>/as-it-stood/", f"{listing}-standing"
    options = {"listing": listing, "scope": scope}
    routes.pages.append(path(route, StandingPage.as_view(**options), name=name))
    routes.api.append(path(route, StandingEndpoint.as_view(**options), name=f"api-{name}"))
