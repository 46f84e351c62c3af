from typing import Any

from django.contrib import messages
from django.contrib.auth.views import PasswordChangeView
from django.http import HttpResponse
from django.utils.translation import gettext as _

from clearing_portal.actions import action
from clearing_portal.audit import operations as audit
from clearing_portal.web.pages import actor_of, user_of


class ChangePassword(PasswordChangeView):
    template_name = "clearing_portal/change_password.html"
    success_url = "/"

    def form_valid(self, form: Any) -> HttpResponse:
        user = user_of(self.request)
        with action(actor_of(self.request)):
            response = super().form_valid(form)
            audit.record(
                "user.password_changed", user, member_id=user.member_id, username=user.username
            )
        messages.success(self.request, _("Your password was changed."))
        return response
