from django.conf import settings
from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.utils.translation import gettext_lazy as _

from clearing_portal import wording
from clearing_portal.audit.history import Tracked, history


class Recipient(models.TextChoices):
    EXCHANGE = "exchange", _("The exchange")
    REGULATOR = "regulator", _("Capital Markets Board")
    AUTHORITY = "authority", _("The public authority concerned")
    PUBLIC = "public", _("The clearing house's web site")


class OutgoingMessage(Tracked, models.Model):
    """Something that the clearing house must tell an outside body. A person sends it."""

    recipient = models.CharField(max_length=24, choices=Recipient.choices)
    name = models.CharField(max_length=64)
    data = models.JSONField(encoder=DjangoJSONEncoder)
    member = models.ForeignKey(settings.MEMBER_MODEL, models.PROTECT, null=True, related_name="+")
    article = models.CharField(max_length=100)
    raised_at = models.DateTimeField()
    due_on = models.DateField()
    confirmed_at = models.DateTimeField(null=True)
    confirmed_by = models.CharField(max_length=150, blank=True)
    confirmation = models.CharField(max_length=500, blank=True)

    history = history()

    class Meta:
        verbose_name = _("outgoing message")

    def __str__(self) -> str:
        return wording.word(self.name, self.data)

    @property
    def text(self) -> str:
        return str(self)
