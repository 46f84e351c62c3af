from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from clearing_portal import wording
from clearing_portal.audit.history import Tracked, history


class Alert(Tracked, models.Model):
    """An exception for the operators: something that the system cannot settle alone."""

    business_date = models.DateField()
    name = models.CharField(max_length=64)
    subject = models.CharField(max_length=200)
    data = models.JSONField(encoder=DjangoJSONEncoder)
    raised_at = models.DateTimeField()
    closed_at = models.DateTimeField(null=True)
    closed_by = models.CharField(max_length=150, blank=True)
    note = models.TextField(blank=True)
    history = history()

    class Meta:
        verbose_name = _("exception")
        constraints = [
            models.UniqueConstraint(
                name="one_open_alert",
                fields=["business_date", "name", "subject"],
                condition=Q(closed_at=None),
            )
        ]

    def __str__(self) -> str:
        return wording.word(self.name, self.data)

    @property
    def description(self) -> str:
        return str(self)
