from typing import Any, cast

from django.core.exceptions import PermissionDenied, ValidationError
from django.db.models import Model
from django.http import Http404, HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.views import View

from clearing_portal.access.actors import Actor
from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import Roles
from clearing_portal.web.listings import Listing


def user_of(request: Any) -> PortalUser:
    """The signed-in user. Middleware or a permission has already turned away anyone else."""
    return cast(PortalUser, request.user)


def actor_of(request: Any) -> Actor:
    return Actor.of(user_of(request))


def find(listing: Listing, user: PortalUser, key: object) -> Model:
    """One record. Another member's is a 404, like one that does not exist."""
    if "\0" in str(key):
        raise Http404
    try:
        return cast(Model, get_object_or_404(listing.rows(user), **{listing.lookup: key}))
    except (ValueError, ValidationError):
        raise Http404 from None


class Page(View):
    """A page is for the roles that it names, and for nobody until it names some."""

    roles: Roles = frozenset()

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if not user_of(request).has_role(self.roles):
            raise PermissionDenied
        return super().dispatch(request, *args, **kwargs)
