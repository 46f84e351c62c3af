from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from clearing_portal.access import actors
from clearing_portal.audit.triggers import append_only


class LoadStatus(models.TextChoices):
    APPLIED = "applied", _("Applied")
    REFUSED = "refused", _("Refused")


class Load(models.Model):
    """One file that was applied or refused. Market data carries its load's number as a version."""

    name = models.CharField(max_length=255)
    kind = models.CharField(max_length=40, blank=True)
    digest = models.CharField(max_length=64, blank=True)
    status = models.CharField(max_length=8, choices=LoadStatus.choices)
    stored = models.PositiveIntegerField(default=0)
    known = models.PositiveIntegerField(default=0)
    problems = models.JSONField(default=list)
    warnings = models.JSONField(default=list)
    at = models.DateTimeField()
    actor = models.CharField(max_length=150, default=actors.current_actor_name)

    class Meta:
        verbose_name = _("loaded file")
        constraints = [
            models.UniqueConstraint(
                name="applied_once",
                fields=["digest"],
                condition=Q(status="applied") & ~Q(digest=""),
            )
        ]
        triggers = append_only()

    def __str__(self) -> str:
        return self.name


class Upload(models.Model):
    """A file kept for a second operator to approve."""

    digest = models.CharField(max_length=64, unique=True)
    content = models.BinaryField()

    class Meta:
        triggers = append_only()

    def __str__(self) -> str:
        return self.digest
