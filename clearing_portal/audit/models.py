from django.conf import settings
from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.utils.translation import gettext_lazy as _

from clearing_portal import wording
from clearing_portal.audit.triggers import append_only


class Event(models.Model):
    """Something that happened. `at` is business time; `recorded_at` is the server's own."""

    at = models.DateTimeField(db_index=True)
    recorded_at = models.DateTimeField()
    name = models.CharField(max_length=64, db_index=True)
    actor = models.CharField(max_length=150)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    member = models.ForeignKey(settings.MEMBER_MODEL, models.PROTECT, null=True, related_name="+")
    subject_type = models.CharField(max_length=64, blank=True)
    subject_id = models.CharField(max_length=64, blank=True)
    reason = models.TextField(blank=True)
    data = models.JSONField(encoder=DjangoJSONEncoder)
    action_id = models.UUIDField(db_index=True)

    member_path = "member"

    class Meta:
        verbose_name = _("event")
        indexes = [models.Index(fields=["subject_type", "subject_id"])]
        triggers = append_only()

    def __str__(self) -> str:
        return wording.word(self.name, self.data)

    @property
    def description(self) -> str:
        return str(self)
