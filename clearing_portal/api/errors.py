"""Every error has one shape: {"error": {"code": ..., "message": ..., ...}}."""

from dataclasses import asdict
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from rest_framework.response import Response

from clearing_portal.loading.documents import FileRefused
from clearing_portal.refusals import NotAllowed, Refusal


def _error(status: int, code: str, message: str, **more: Any) -> Response:
    return Response({"error": {"code": code, "message": message, **more}}, status=status)


def invalid(fields: dict[str, list[str]]) -> Response:
    return _error(400, "invalid", _("The request is not valid."), fields=fields)


def invalid_form(form: forms.Form) -> Response:
    return invalid({name: [str(error) for error in errors] for name, errors in form.errors.items()})


def error_response(error: Exception, context: dict[str, Any]) -> Response | None:
    from rest_framework.views import exception_handler

    if isinstance(error, FileRefused):
        problems = [asdict(problem) for problem in error.problems]
        return _error(422, error.rule, error.message, problems=problems)
    if isinstance(error, Refusal):
        status = 403 if isinstance(error, NotAllowed) else 422
        return _error(status, error.rule, error.message, article=error.article)
    response = exception_handler(error, context)
    if response is not None:
        detail = response.data["detail"]
        response.data = {"error": {"code": detail.code, "message": str(detail)}}
    return response
