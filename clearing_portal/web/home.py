"""The home page is made of the panels that are registered for the user's roles."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.views import View
from django_stubs_ext import StrOrPromise

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import Roles
from clearing_portal.web.pages import user_of
from clearing_portal.web.tables import excerpt


@dataclass(frozen=True)
class Panel:
    roles: Roles
    rank: int
    context: Callable[[PortalUser], dict[str, Any]]
    template: str = "components/excerpt.html"


@dataclass(frozen=True)
class Tile:
    """A count of things that need a person, and where to find them."""

    roles: Roles
    rank: int
    title: StrOrPromise
    count: Callable[[PortalUser], int]
    listing: str
    query: str
    tone: str = "warning"


PANELS: list[Panel] = []
TILES: list[Tile] = []


def excerpt_panel(
    roles: Roles, rank: int, listing: str, parameters: dict[str, str], **options: Any
) -> None:
    """Show a listing's first rows. Without `empty` words, the panel stays away when it has none."""

    def context(user: PortalUser) -> dict[str, Any]:
        rows = excerpt(listing, user, parameters, **options)
        return {"excerpt": rows} if rows.table.rows or "empty" in options else {}

    PANELS.append(Panel(roles, rank, context))


class HomePage(View):
    def get(self, request: HttpRequest) -> HttpResponse:
        user = user_of(request)
        panels = [
            render_to_string(panel.template, context, request)
            for panel in sorted(PANELS, key=lambda panel: panel.rank)
            if user.has_role(panel.roles) and (context := panel.context(user))
        ]
        tiles = [
            (tile, tile.count(user))
            for tile in sorted(TILES, key=lambda tile: tile.rank)
            if user.has_role(tile.roles)
        ]
        return render(request, "clearing_portal/home.html", {"panels": panels, "tiles": tiles})
