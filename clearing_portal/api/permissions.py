from typing import Any

from rest_framework.permissions import BasePermission
from rest_framework.request import Request

from clearing_portal.access.roles import Roles
from clearing_portal.web.pages import user_of


class HasRole(BasePermission):
    """A route is for the roles that its view names, and for nobody until it names some."""

    def has_permission(self, request: Request, view: Any) -> bool:
        roles: Roles = getattr(view, "roles", frozenset())
        return request.user.is_authenticated and user_of(request).has_role(roles)
