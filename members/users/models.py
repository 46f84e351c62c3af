from typing import Any

from django.db import models
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.audit.history import Tracked, history


class User(Tracked, PortalUser):
    """Users are deactivated, never deleted."""

    # Part of every session's signature, so raising it ends them all.
    session_number = models.PositiveIntegerField(default=0)
    history = history(excluded_fields=["password", "last_login", "session_number"])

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

    def _get_session_auth_hash(self, secret: str | None = None) -> str:
        signed = f"{self.password} {self.session_number}"
        return salted_hmac("members.User", signed, secret=secret, algorithm="sha256").hexdigest()
