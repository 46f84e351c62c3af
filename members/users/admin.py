from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.back_office import RecordAdmin
from members.users.models import User


@admin.register(User)
class UserAdmin(RecordAdmin):
    """Adding a user and changing rights need approval, so both lead to the portal's forms."""

    list_display = ("username", "name", "member", "role_names", "is_active")
    list_filter = ("is_active",)
    list_select_related = ("member",)
    search_fields = ("username", "name", "email")
    editable = ("name",)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return self.has_change_permission(request)

    def add_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return redirect("add-user")

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["username", "member", "email", "is_active", "rights"]

    @admin.display(description=_("Roles"))
    def rights(self, user: User) -> str:
        address = reverse("change-rights", args=[user.pk])
        return format_html('{} <a href="{}">{}</a>', user.role_names, address, _("Change rights"))
