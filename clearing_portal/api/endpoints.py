"""The API's side of listings and operations."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from rest_framework.exceptions import NotFound, PermissionDenied
from rest_framework.pagination import CursorPagination
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from clearing_portal.access.roles import SIGNED_IN, Roles
from clearing_portal.api import errors
from clearing_portal.clock import queries as clock
from clearing_portal.web.filters import filtered
from clearing_portal.web.listings import LISTINGS, Listing
from clearing_portal.web.operation_pages import subject_of
from clearing_portal.web.operations import OPERATIONS
from clearing_portal.web.pages import actor_of, find, user_of
from clearing_portal.web.questions import QUESTIONS

PAGING_PARAMETERS = {"cursor", "page_size"}


class NewestFirst(CursorPagination):
    ordering = "-pk"
    page_size = 100
    page_size_query_param = "page_size"
    max_page_size = 1000


class Endpoint(APIView):
    roles: Roles = frozenset()


class Index(Endpoint):
    roles = SIGNED_IN

    def get(self, request: Request) -> Response:
        user = user_of(request)
        return Response(
            {
                "now": clock.now().isoformat(),
                "listings": [
                    f"{request.path}{name}/"
                    for name, listing in LISTINGS.items()
                    if user.has_role(listing.roles)
                ],
                "operations": [
                    request.path + operation.path
                    for operation in OPERATIONS.values()
                    if operation.available() and user.has_role(operation.roles)
                ],
                "questions": [
                    request.path + question.path
                    for question in QUESTIONS.values()
                    if user.has_role(question.roles)
                ],
            }
        )


class NoSuchRoute(Endpoint):
    roles = SIGNED_IN

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        raise NotFound(_("There is no such route. Every route ends with a slash."))


class ListEndpoint(Endpoint):
    listing: Listing = Listing()

    def get(self, request: Request) -> Response:
        rows, form = filtered(self.listing, user_of(request), request.query_params)
        # A misspelt filter would otherwise answer with every row.
        unknown = set(request.query_params) - PAGING_PARAMETERS - (set(form.fields) - {"sort"})
        if unknown:
            return errors.invalid({name: [_("There is no such filter.")] for name in unknown})
        return self._page(request, rows) if form.is_valid() else errors.invalid_form(form)

    def _page(self, request: Request, rows: QuerySet[Any]) -> Response:
        paging = NewestFirst()
        try:
            records = paging.paginate_queryset(rows, request, self) or []
        except ValueError:
            return errors.invalid({"cursor": [_("Use the cursor of `next` or `previous`.")]})
        return paging.get_paginated_response([self.listing.as_data(record) for record in records])


class RecordEndpoint(Endpoint):
    listing: Listing = Listing()

    def get(self, request: Request, key: str) -> Response:
        user = user_of(request)
        record = find(self.listing, user, key)
        return Response(self.listing.as_data(record) | self.listing.more_data(record, user))


def _fits(field: forms.Field, value: object) -> bool:
    """A JSON value is a string, except where the field is a list, a flag or a count."""
    if isinstance(value, list):
        return isinstance(field, forms.MultipleChoiceField)
    if isinstance(value, bool):
        return isinstance(field, forms.BooleanField)
    if isinstance(value, int):
        return type(field) is forms.IntegerField
    return not isinstance(value, float | dict)


def misfits(form: forms.Form, data: Mapping[str, Any]) -> dict[str, list[str]]:
    """What was sent that the form has no field for, or that is of the wrong JSON type."""
    return {name: [_("There is no such field.")] for name in data if name not in form.fields} | {
        name: [_("Send this as a string. A JSON number may lose digits.")]
        for name, value in data.items()
        if name in form.fields and not _fits(form.fields[name], value)
    }


class OperationEndpoint(Endpoint):
    operation: Any = None

    def post(self, request: Request, key: str | None = None) -> Response:
        user = user_of(request)
        subject = subject_of(self.operation, user, key)
        if request.auth and not self.operation.takes_api_key(subject):
            raise PermissionDenied(_("This cannot be done with an API key."))
        if not isinstance(request.data, Mapping):
            return errors.invalid({"": [_("Send a JSON object.")]})
        form = self.operation.form_class(
            request.data, request.FILES, user=user, subject=subject, typed=False
        )
        if problems := misfits(form, request.data):
            return errors.invalid(problems)
        if not form.is_valid():
            return errors.invalid_form(form)
        done = self.operation.perform(actor_of(request), form.cleaned_data, subject)
        answer = {"message": str(done.message)} | ({"secret": done.secret} if done.secret else {})
        if done.record is not None:
            listing = LISTINGS[done.listing]
            record = find(listing, user, getattr(done.record, listing.lookup))
            answer |= listing.as_data(record) | listing.more_data(record, user)
        return Response(answer, status=done.status)
