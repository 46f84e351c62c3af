from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.cache import add_never_cache_headers

from clearing_portal.access.models import PortalUser
from clearing_portal.refusals import NotAllowed, Refusal
from clearing_portal.web.forms import PortalForm
from clearing_portal.web.listings import LISTINGS
from clearing_portal.web.operations import Operation
from clearing_portal.web.pages import Page, actor_of, find, user_of


def subject_of(operation: Operation, user: PortalUser, key: str | None) -> Any:
    if not operation.available():
        raise Http404
    return find(LISTINGS[operation.subject], user, key) if operation.subject else None


class OperationPage(Page):
    operation: Any = None

    def get(self, request: HttpRequest, key: str | None = None) -> HttpResponse:
        user = user_of(request)
        subject = subject_of(self.operation, user, key)
        initial = request.GET.dict() | self.operation.initial(subject)
        form = self.operation.form_class(user=user, subject=subject, initial=initial)
        return self._show(form, subject)

    def post(self, request: HttpRequest, key: str | None = None) -> HttpResponse:
        user = user_of(request)
        subject = subject_of(self.operation, user, key)
        form = self.operation.form_class(request.POST, request.FILES, user=user, subject=subject)
        if not form.is_valid():
            return self._show(form, subject, status=400)
        try:
            done = self.operation.perform(actor_of(request), form.cleaned_data, subject)
        except NotAllowed as refusal:
            raise PermissionDenied(str(refusal)) from None
        except Refusal as refusal:
            return self._show(form, subject, refusal, status=422)
        onward = LISTINGS[done.listing].url(done.record) if done.listing else "/"
        if done.secret:
            context = {"operation": self.operation, "done": done, "onward": onward}
            response = render(request, "clearing_portal/secret.html", context)
            add_never_cache_headers(response)
            return response
        messages.success(request, done.message)
        return redirect(onward)

    def _show(
        self, form: PortalForm, subject: Any, refusal: Refusal | None = None, status: int = 200
    ) -> HttpResponse:
        context = {
            "operation": self.operation,
            "form": form,
            "subject": subject,
            "back": LISTINGS[self.operation.subject].url(subject) if subject else "/",
            "refusal": refusal,
            **self.operation.context(form),
        }
        return render(self.request, self.operation.template, context, status=status)
