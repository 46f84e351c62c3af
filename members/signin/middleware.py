"""What a session must pass on every request: it is not idle, and it has its second factor."""

from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import logout
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from clearing_portal.clock.queries import system_time
from members.signin.queries import lacks_second_factor

LAST_ACTIVE = "last_active"
SECONDS_BETWEEN_SAVES = 20
OPEN_BEFORE_THE_SECOND_FACTOR = ("second-factor", "sign-out", "sign-in")


class SessionGuard:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: Any) -> HttpResponse:
        if request.user.is_authenticated:
            self._end_if_idle(request)
        if request.user.is_authenticated and lacks_second_factor(request.user):
            # The API's own authentication turns such a session away, in the API's own shape.
            exempt = request.path.startswith(reverse("api"))
            if not exempt and request.path not in map(reverse, OPEN_BEFORE_THE_SECOND_FACTOR):
                return redirect_to_login(request.get_full_path(), reverse("second-factor"))
        return self.get_response(request)

    def _end_if_idle(self, request: Any) -> None:
        now = system_time().timestamp()
        idle = now - request.session.setdefault(LAST_ACTIVE, now)
        if idle >= settings.IDLE_MINUTES * 60:
            logout(request)
            messages.info(request, _("You were signed out after a time without activity."))
        elif (
            idle >= SECONDS_BETWEEN_SAVES and not request.htmx
        ):  # a page's own refresh is no activity
            request.session[LAST_ACTIVE] = now
