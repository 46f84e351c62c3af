from django.db import models
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.triggers import append_only


class InvestorKind(models.TextChoices):
    PERSON = "person", _("Natural person")
    ENTITY = "entity", _("Legal entity")


class Investor(models.Model):
    """One client across all members, known by its identity or tax number (VIOP 16(2)).

    It holds nothing that one member wrote and another could read: each member's name for the
    client is on its own account.
    """

    number = models.CharField(_("number"), max_length=11, unique=True)
    kind = models.CharField(_("kind"), max_length=8, choices=InvestorKind.choices)

    class Meta:
        verbose_name = _("investor")
        triggers = append_only()

    def __str__(self) -> str:
        return self.number
