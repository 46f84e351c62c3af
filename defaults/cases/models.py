from django.db import models
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.history import Tracked, history
from clearing_portal.obligations.models import Obligation


class DefaultStatus(models.TextChoices):
    IN_DEFAULT = "in_default", _("In default")
    CURED = "cured", _("Cured")


class Default(Tracked, models.Model):
    """An obligation that missed its deadline. `amount` is what was unpaid then."""

    obligation = models.OneToOneField(Obligation, models.PROTECT, related_name="default")
    date = models.DateField(db_index=True)
    amount = models.DecimalField(max_digits=22, decimal_places=2)
    cured_at = models.DateTimeField(null=True)
    history = history()

    member_path = "obligation__account__member"

    class Meta:
        verbose_name = _("default")

    def __str__(self) -> str:
        return f"{self.obligation.account} {self.date}"
