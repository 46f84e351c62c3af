"""An operation is one declaration that gives a form page and an API route."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, TypeVar

from django_stubs_ext import StrOrPromise

from clearing_portal.access.actors import Actor
from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import Roles
from clearing_portal.web.forms import PortalForm


@dataclass(frozen=True)
class Done:
    """What to tell the user, and the record of a listing to show."""

    message: StrOrPromise
    listing: str = ""
    record: Any = None
    status: int = 200
    secret: str = ""  # shown in this one answer, and stored nowhere


class Operation(ABC):
    name: str
    path: str  # with <key> where it acts on a record of `subject`
    title: StrOrPromise
    button: StrOrPromise
    intro: StrOrPromise = ""
    roles: Roles
    subject = ""
    form_class: type[PortalForm] = PortalForm
    template = "clearing_portal/operation.html"
    by_api_key = True

    def takes_api_key(self, subject: Any) -> bool:
        return self.by_api_key

    def available(self) -> bool:
        return True

    def offered(self, subject: Any, user: PortalUser) -> bool:
        """Whether the subject's page has a button for it. The rules are checked all the same."""
        return False

    def initial(self, subject: Any) -> dict[str, Any]:
        """What the form's fields begin with. An address cannot override it."""
        return {}

    def context(self, form: PortalForm) -> dict[str, Any]:
        return {}

    @abstractmethod
    def perform(self, actor: Actor, data: dict[str, Any], subject: Any) -> Done:
        """Make one call into the domain."""


OPERATIONS: dict[str, Operation] = {}
O = TypeVar("O", bound=type[Operation])  # noqa: E741


def register(operation: O) -> O:
    OPERATIONS[operation.name] = operation()
    return operation
