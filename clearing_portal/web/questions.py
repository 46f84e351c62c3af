"""A question is a page and an API route that work out an answer and book nothing."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

from django.urls import path, reverse
from django_stubs_ext import StrOrPromise

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import Roles
from clearing_portal.web import routes
from clearing_portal.web.listings import Menu


@dataclass(frozen=True, kw_only=True)
class Question:
    name: str
    path: str
    title: StrOrPromise
    roles: Roles
    menu: tuple[Menu, int]
    offered: Callable[[Any], bool]  # whether an account's page has a button for it

    def url(self) -> str:
        return reverse(self.name)


QUESTIONS: dict[str, Question] = {}


def register(question: Question, page: Any, endpoint: Any) -> None:
    QUESTIONS[question.name] = question
    for patterns, view, prefix in ((routes.pages, page, ""), (routes.api, endpoint, "api-")):
        name = prefix + question.name
        patterns.append(path(question.path, view.as_view(roles=question.roles), name=name))


def about_account(account: Any, user: PortalUser) -> list[tuple[StrOrPromise, str]]:
    """The words and addresses of the buttons on an account's page."""
    return [
        (question.title, f"{question.url()}?{urlencode({'account': account.code})}")
        for question in QUESTIONS.values()
        if user.has_role(question.roles) and question.offered(account)
    ]
