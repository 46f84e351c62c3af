from base64 import b32encode
from datetime import timedelta
from typing import Any, cast

import django_otp
import segno
from django import forms
from django.contrib import messages
from django.contrib.auth import views as auth
from django.contrib.auth.decorators import login_not_required
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import path, reverse_lazy
from django.utils.decorators import method_decorator
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.generic import FormView

from clearing_portal.access.actors import SYSTEM, Actor
from clearing_portal.actions import action
from clearing_portal.audit.queries import events_about
from clearing_portal.web import routes
from members.signin import operations
from members.users.models import User

PAUSE_BETWEEN_LINKS = timedelta(minutes=5)


class CodeForm(forms.Form):
    code = forms.CharField(
        label=_("Six-digit code"),
        max_length=12,
        widget=forms.TextInput(
            {"inputmode": "numeric", "autocomplete": "one-time-code", "autofocus": True}
        ),
    )


@method_decorator(never_cache, name="dispatch")
class SecondFactor(auth.RedirectURLMixin, FormView[CodeForm]):
    """Asks for a code. A user who has no authenticator yet is shown what to scan."""

    form_class = CodeForm
    template_name = "members/second_factor.html"
    next_page = "home"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        device = operations.authenticator_to_use(cast(User, self.request.user))
        if not device.confirmed:
            kwargs["picture"] = segno.make(device.config_url).svg_data_uri(scale=4)
            kwargs["key"] = b32encode(device.bin_key).decode()
        return super().get_context_data(**kwargs)

    def form_valid(self, form: CodeForm) -> HttpResponse:
        code = form.cleaned_data["code"].replace(" ", "")
        device = operations.check_code(cast(User, self.request.user), code)
        if device is None:
            form.add_error("code", _("That code was not accepted. Wait for the next one."))
            return self.form_invalid(form)
        self.request.session.cycle_key()
        django_otp.login(self.request, device)
        return redirect(self.get_success_url())


class UsernameForm(forms.Form):
    username = forms.CharField(label=_("Username"), max_length=150)


@method_decorator(login_not_required, name="dispatch")
class ForgottenPassword(FormView[UsernameForm]):
    form_class = UsernameForm
    template_name = "members/forgotten_password.html"

    def form_valid(self, form: UsernameForm) -> HttpResponse:
        named = User.objects.filter(username=form.cleaned_data["username"], is_active=True)
        with action(SYSTEM) as now:
            if user := named.exclude(email="").first():
                links = events_about(user).filter(name="user.password_link")
                if not links.filter(at__gt=now - PAUSE_BETWEEN_LINKS).exists():
                    operations.send_password_link(user)
        messages.info(self.request, _("If that user has an e-mail address, a link is on its way."))
        return redirect("sign-in")


class SetPassword(auth.PasswordResetConfirmView):
    template_name = "members/set_password.html"
    success_url = reverse_lazy("sign-in")

    def get_user(self, uidb64: str) -> Any:
        user = super().get_user(uidb64)
        return user if user and user.is_active else None

    def form_valid(self, form: Any) -> HttpResponse:
        user = form.user
        with action(Actor.of(user)):
            response = super().form_valid(form)
            operations.recover(user)
        messages.success(self.request, _("Your password is set. Sign in with it."))
        return response


routes.pages += [
    path("second-factor/", SecondFactor.as_view(), name="second-factor"),
    path("password/forgotten/", ForgottenPassword.as_view(), name="forgotten-password"),
    path("password/set/<uidb64>/<token>/", SetPassword.as_view(), name="set-password"),
]
