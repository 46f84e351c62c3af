from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.history import Tracked, history
from members.institutions.models import Membership


class Measure(models.TextChoices):
    """Each is also the status that it gives the membership."""

    RESTRICTED = "restricted", _("Restricted")
    SUSPENDED = "suspended", _("Suspended")


class RestrictionGround(models.TextChoices):
    """Debt 13(1); VIOP 13(1)."""

    REGULATION = "regulation", _("A measure under the clearing regulations")
    OBLIGATIONS = "obligations", _("Obligations not met")
    ADVERSE_EVENT = "adverse_event", _("A seizure, ban, liquidation or like event")
    CREDIT = "credit", _("Weakened creditworthiness")


class Restriction(Tracked, models.Model):
    membership = models.ForeignKey(Membership, models.PROTECT, related_name="restrictions")
    measure = models.CharField(max_length=12, choices=Measure.choices)
    ground = models.CharField(max_length=16, choices=RestrictionGround.choices)
    explanation = models.TextField()
    imposed_at = models.DateTimeField()
    remedy_by = models.DateField()
    flagged = models.BooleanField(default=False)  # its end was raised as an exception
    ended_at = models.DateTimeField(null=True)

    history = history()
    member_path = "membership__member"

    class Meta:
        verbose_name = _("restriction")
        constraints = [
            models.UniqueConstraint(
                name="one_restriction", fields=["membership"], condition=Q(ended_at=None)
            )
        ]

    def __str__(self) -> str:
        return f"{self.membership}: {self.get_measure_display()}"
