"""Django's admin, as the portal's back office."""

from typing import Any

from django.contrib import admin
from django.contrib.admin.apps import AdminConfig
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, resolve_url
from django.utils.http import urlencode
from django.utils.translation import gettext_lazy as _


class BackOfficeConfig(AdminConfig):
    default_site = "clearing_portal.back_office.BackOffice"

    def ready(self) -> None:
        super().ready()
        from django.contrib.auth.models import Group

        admin.site.unregister(Group)  # rights come from roles


class BackOffice(admin.AdminSite):
    site_header = site_title = _("Clearing Portal back office")
    index_title = _("Reference data and users")

    def login(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        """There is one way to sign in, and it is the portal's."""
        if not request.user.is_authenticated:
            target = urlencode({"next": resolve_url("admin:index")})
            return redirect(f"{resolve_url('sign-in')}?{target}")
        if not self.has_permission(request):
            raise PermissionDenied
        return redirect("admin:index")

    def password_change(self, request: HttpRequest, extra_context: Any = None) -> Any:
        return redirect("change-password")
