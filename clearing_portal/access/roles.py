from django.db import models
from django.utils.translation import gettext_lazy as _


class Role(models.TextChoices):
    OPERATIONS = "operations", _("Operations")
    AUDITOR = "auditor", _("Auditor")
    ADMINISTRATOR = "administrator", _("Administrator")
    MEMBER_VIEWER = "member_viewer", _("Member's viewer")
    MEMBER_MAKER = "member_maker", _("Member's maker")
    MEMBER_APPROVER = "member_approver", _("Member's approver")


Roles = frozenset[Role]

OPERATORS: Roles = frozenset({Role.OPERATIONS})
ADMINISTRATORS: Roles = frozenset({Role.ADMINISTRATOR})
# Those who see the whole market's books.
OVERSEERS: Roles = OPERATORS | {Role.AUDITOR}
HOUSE: Roles = OVERSEERS | ADMINISTRATORS
MEMBERS: Roles = frozenset({Role.MEMBER_VIEWER, Role.MEMBER_MAKER, Role.MEMBER_APPROVER})
BOOK_READERS: Roles = OVERSEERS | MEMBERS
EVERYONE: Roles = HOUSE | MEMBERS
