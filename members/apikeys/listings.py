from typing import Any

from django.db.models import Case, QuerySet, Value, When
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import SIGNED_IN, USER_MANAGERS, Role
from clearing_portal.clock import queries as clock
from clearing_portal.figures import Figure
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, Related, register
from members.apikeys.models import ApiKey, KeyStatus
from members.users.listings import Users


@register
class ApiKeys(Listing):
    name = "api-keys"
    title = _("API keys")
    model = ApiKey
    roles = SIGNED_IN
    menu = (Menu.AUDIT, 40)
    intro = _("A key lets a program act as its user, with that user's roles.")
    empty = _("There are no keys.")
    operations = ("create-key",)
    detail_template = "members/api_key.html"
    columns = (
        Column("name", _("Name"), link=("api-keys", "pk")),
        Column("prefix", _("Begins with"), Figure.CODE),
        Column("user", _("User"), Figure.CODE, "user__username", filter=True),
        Column("status", _("Status"), Figure.STATUS, choices=KeyStatus, filter=True),
        Column("created_at", _("Created"), Figure.MOMENT),
        Column("expires_at", _("Expires"), Figure.MOMENT),
        Column("revoked_at", _("Revoked"), Figure.MOMENT, listed=False),
    )

    def queryset(self) -> QuerySet[ApiKey]:
        status = Case(
            When(revoked_at__isnull=False, then=Value(KeyStatus.REVOKED)),
            When(expires_at__lte=clock.now(), then=Value(KeyStatus.EXPIRED)),
            default=Value(KeyStatus.ACTIVE),
        )
        return ApiKey.objects.annotate(status=status)

    def rows(self, user: PortalUser | None) -> QuerySet[ApiKey]:
        rows = super().rows(user)
        if user and not user.has_role(USER_MANAGERS | {Role.AUDITOR}):
            return rows.filter(user=user.pk)
        return rows

    def more_context(self, record: ApiKey, user: PortalUser) -> dict[str, Any]:
        entitled = record.user_id == user.pk or user.has_role(USER_MANAGERS)
        return {"may_revoke": entitled and not record.revoked_at}


Users.related += [Related("api-keys", user="username")]
