from abc import ABC, abstractmethod
from typing import Any, TypeVar

from django_stubs_ext import StrOrPromise

from clearing_portal.access.roles import Roles

Payload = dict[str, Any]


class RequestKind(ABC):
    """Something that one person enters and another approves."""

    key: str
    title: StrOrPromise
    makers: Roles
    approvers: Roles
    article = ""
    by_api_key = True  # False where only a person with a second factor may decide

    @abstractmethod
    def describe(self, payload: Payload) -> str:
        """One sentence that says exactly what would be done."""

    @abstractmethod
    def carry_out(self, payload: Payload) -> None:
        """Check the rules and do it, or raise a refusal. Also tried, and undone, on entry."""

    def bars(self, payload: Payload, user_id: int | None) -> bool:
        """The `user` whom a request is about can neither enter nor approve it."""
        return "user" in payload and payload["user"] == user_id

    def remark(self, payload: Payload) -> str:
        """What the approver should know of how things stand now."""
        return ""

    def link(self, payload: Payload) -> tuple[str, str] | None:
        """The words and address of something that the approver should look at."""
        return None


KINDS: dict[str, RequestKind] = {}
K = TypeVar("K", bound=RequestKind)


def register(kind: K) -> K:
    KINDS[kind.key] = kind
    return kind
