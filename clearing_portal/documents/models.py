from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from clearing_portal.access import actors
from clearing_portal.audit.triggers import append_only


class WithoutContent(models.Manager["Document"]):
    def get_queryset(self) -> models.QuerySet["Document"]:
        return super().get_queryset().defer("content")


class Document(models.Model):
    """A paper on a member's file. It is kept in the database, so backups and seals cover it."""

    member = models.ForeignKey(settings.MEMBER_MODEL, models.PROTECT, related_name="+")
    name = models.CharField(max_length=255)
    size = models.PositiveIntegerField()
    digest = models.CharField(max_length=64)
    content = models.BinaryField()
    uploaded_at = models.DateTimeField()
    actor = models.CharField(max_length=150, default=actors.current_actor_name)

    objects = WithoutContent()
    member_path = "member"

    class Meta:
        verbose_name = _("document")
        triggers = append_only()

    def __str__(self) -> str:
        return self.name
