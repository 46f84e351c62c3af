"""The parts of a member or an account as it stood. Each subject registers its own."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.db.models import Q
from django_stubs_ext import StrOrPromise

from clearing_portal.web.columns import Column


@dataclass(frozen=True)
class Scope:
    """A member, or one of its accounts, at a moment. What happened at that moment counts."""

    at: datetime
    member_id: int
    account_id: int | None = None

    def owns(self, account: str) -> Q:
        """The rows whose account, at the end of this lookup, is within the scope."""
        if self.account_id is None:
            return Q(**{f"{account}__member": self.member_id})
        return Q(**{account: self.account_id})


@dataclass(frozen=True)
class Part:
    """One table. `rows` gives None where the part does not apply to the scope."""

    key: str
    title: StrOrPromise
    rank: int
    columns: Sequence[Column]
    rows: Callable[[Scope], Iterable[Any] | None]
    empty: StrOrPromise


PARTS: dict[str, Part] = {}


def register(part: Part) -> None:
    PARTS[part.key] = part
