from django.db import models
from django.utils.translation import gettext_lazy as _


class Role(models.TextChoices):
    OPERATIONS = "operations", _("Operations")
    RISK = "risk", _("Risk")
    DEFAULT_COMMITTEE = "default_committee", _("Default Committee")
    AUDITOR = "auditor", _("Auditor")
    ADMINISTRATOR = "administrator", _("Administrator")
    MEMBER_VIEWER = "member_viewer", _("Member's viewer")
    MEMBER_MAKER = "member_maker", _("Member's maker")
    MEMBER_APPROVER = "member_approver", _("Member's approver")
    MEMBER_ADMINISTRATOR = "member_administrator", _("Member's administrator")
    EXCHANGE = "exchange", _("Exchange")


Roles = frozenset[Role]

OPERATORS: Roles = frozenset({Role.OPERATIONS})
ADMINISTRATORS: Roles = frozenset({Role.ADMINISTRATOR})
RISK_DESK: Roles = OPERATORS | {Role.RISK}
USER_MANAGERS: Roles = ADMINISTRATORS | {Role.MEMBER_ADMINISTRATOR}
APPROVERS: Roles = OPERATORS | USER_MANAGERS | {Role.MEMBER_APPROVER}
# Those who see the whole market's books.
OVERSEERS: Roles = RISK_DESK | {Role.DEFAULT_COMMITTEE, Role.AUDITOR}
HOUSE: Roles = OVERSEERS | ADMINISTRATORS
MEMBERS: Roles = frozenset(
    {Role.MEMBER_VIEWER, Role.MEMBER_MAKER, Role.MEMBER_APPROVER, Role.MEMBER_ADMINISTRATOR}
)
BOOK_READERS: Roles = OVERSEERS | MEMBERS
EVERYONE: Roles = HOUSE | MEMBERS
# The exchange is an outside body. It asks about orders and reads no records, so is not in EVERYONE.
EXCHANGE: Roles = frozenset({Role.EXCHANGE})
SIGNED_IN: Roles = EVERYONE | EXCHANGE
