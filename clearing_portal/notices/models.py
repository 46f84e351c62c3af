from django.conf import settings
from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.history import Tracked, history


class Notice(Tracked, models.Model):
    """A message to a member. It stands in the portal at once, and the worker e-mails it."""

    member = models.ForeignKey(settings.MEMBER_MODEL, models.PROTECT, related_name="+")
    subject = models.TextField()
    body = models.TextField()
    recipients = ArrayField(models.EmailField())
    issued_at = models.DateTimeField()
    tried_at = models.DateTimeField(null=True)
    sent_at = models.DateTimeField(null=True)
    error = models.TextField(blank=True)
    history = history(excluded_fields=["body"])

    member_path = "member"

    class Meta:
        verbose_name = _("notice")
        indexes = [models.Index(name="unsent", fields=["tried_at"], condition=Q(sent_at=None))]

    def __str__(self) -> str:
        return self.subject

    @property
    def addresses(self) -> str:
        return ", ".join(self.recipients)
