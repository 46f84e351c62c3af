"""Who is acting, and the action that is under way."""

from contextvars import ContextVar
from dataclasses import dataclass, field
from uuid import UUID, uuid4

from django.utils.translation import gettext as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import Roles
from clearing_portal.refusals import NotAllowed


@dataclass(frozen=True)
class Actor:
    """A user, or a part of the system that acts with the server's own authority."""

    name: str
    user: PortalUser | None = None

    @classmethod
    def of(cls, user: PortalUser) -> "Actor":
        return cls(user.username, user)

    @property
    def user_id(self) -> int | None:
        return self.user.pk if self.user else None

    @property
    def member_id(self) -> int | None:
        return self.user.member_id if self.user else None

    def require(self, roles: Roles) -> None:
        if self.user and not self.user.has_role(roles):
            raise NotAllowed("access.role", _("Your role does not allow this."))


# A username cannot hold brackets, so nobody can pass for one of these.
TIMETABLE = Actor("(timetable)")
COMMAND_LINE = Actor("(command line)")
SYSTEM = Actor("(system)")


@dataclass(frozen=True)
class Action:
    """All that one action writes shares its id, actor and reason."""

    actor: Actor
    reason: str = ""
    id: UUID = field(default_factory=uuid4)


under_way: ContextVar[Action | None] = ContextVar("action", default=None)


def current() -> Action:
    return under_way.get() or Action(SYSTEM)


def current_action_id() -> UUID:
    return current().id


def current_actor_name() -> str:
    return current().actor.name
