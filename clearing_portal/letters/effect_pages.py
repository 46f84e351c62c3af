"""A letter's effect names every member, so it is for the clearing house alone."""

from dataclasses import replace
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.utils.translation import gettext as _
from rest_framework.request import Request
from rest_framework.response import Response

from clearing_portal.access.roles import OVERSEERS
from clearing_portal.api.endpoints import Endpoint
from clearing_portal.clock import queries as clock
from clearing_portal.explanations import Section, Table
from clearing_portal.letters import checks
from clearing_portal.letters.effects import effects_of
from clearing_portal.web import routes
from clearing_portal.web.listings import LISTINGS
from clearing_portal.web.pages import Page, find, user_of

MOST_ROWS_SHOWN = 200


class EffectPage(Page):
    roles = OVERSEERS

    def get(self, request: HttpRequest, key: str) -> HttpResponse:
        letter: Any = find(LISTINGS["letters"], user_of(request), key)
        effects = effects_of(letter)
        context = {
            "record": letter,
            "effects": effects,
            "sections": [_shortened(effect.section) for effect in effects],
            "why_none": "" if effects else _why_none(letter),
        }
        return render(request, "clearing_portal/letter_effect.html", context)


class EffectEndpoint(Endpoint):
    roles = OVERSEERS

    def get(self, request: Request, key: str) -> Response:
        letter: Any = find(LISTINGS["letters"], user_of(request), key)
        effects = [effect.as_data() for effect in effects_of(letter)]
        answer = {"at": clock.now().isoformat(), "effects": effects}
        return Response(answer if effects else answer | {"message": _why_none(letter)})


def _why_none(letter: Any) -> str:
    if letter.issued_at or letter.discarded:
        return _("The effect is worked out only for a draft, or a letter that awaits approval.")
    return " ".join(checks.problems(letter, clock.today()))


def _shortened(section: Section) -> Section:
    def cut(table: Table) -> Table:
        if len(table.rows) <= MOST_ROWS_SHOWN:
            return table
        note = _("These are the first %(shown)s of %(all)s rows. The API gives all.")
        note %= {"shown": MOST_ROWS_SHOWN, "all": len(table.rows)}
        return replace(table, rows=table.rows[:MOST_ROWS_SHOWN], note=f"{table.note} {note}")

    return replace(section, tables=[cut(table) for table in section.tables])


def add_routes() -> None:
    route = "letters/<key>/effect/"
    routes.pages.append(path(route, EffectPage.as_view(), name="letters-effect"))
    routes.api.append(path(route, EffectEndpoint.as_view(), name="api-letters-effect"))
