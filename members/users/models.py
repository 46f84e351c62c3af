from typing import Any

from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.audit.history import Tracked, history


class User(Tracked, PortalUser):
    """Users are deactivated, never deleted."""

    history = history(excluded_fields=["password", "last_login"])

    class Meta(PortalUser.Meta):
        verbose_name = _("user")

    def save(self, *args: Any, **kwargs: Any) -> None:
        if kwargs.get("update_fields"):
            # A sign-in saves one field. History would record the others too, saved or not.
            values = {name: getattr(self, name) for name in kwargs["update_fields"]}
            if values.keys() <= {"last_login", "password"}:
                User.objects.filter(pk=self.pk).update(**values)
                return
        super().save(*args, **kwargs)
