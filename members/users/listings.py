from typing import Any

from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import HOUSE, USER_MANAGERS
from clearing_portal.audit.queries import changes_to
from clearing_portal.figures import Figure
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, register
from members.institutions.listings import member_column
from members.users.models import User


@register
class Users(Listing):
    name = "users"
    title = _("Users")
    model = User
    roles = HOUSE | USER_MANAGERS
    menu = (Menu.AUDIT, 30)
    ordering = ("username",)
    search = ("username", "name", "email")
    operations = ("add-user",)
    detail_template = "members/user.html"
    columns = (
        Column("username", _("Username"), Figure.CODE, link=("users", "pk")),
        Column("name", _("Name")),
        member_column("member"),
        Column("roles", _("Roles"), path="role_names"),
        Column("email", _("E-mail address"), listed=False),
        Column("active", _("Active"), Figure.FLAG, "is_active", filter=True),
        Column("last_sign_in", _("Last sign-in"), Figure.MOMENT, "last_login", listed=False),
    )

    def more_context(self, record: User, user: PortalUser) -> dict[str, Any]:
        return {
            "changes": [] if user.member_id else changes_to(record),
            "may_manage": user.has_role(USER_MANAGERS) and record.pk != user.pk,
        }
