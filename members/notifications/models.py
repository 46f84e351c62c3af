from django.db import models
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.history import Tracked, history
from clearing_portal.documents.models import Document
from members.institutions.models import Member


class Matter(models.TextChoices):
    CONTROL = "control", _("Transfer of shares that give control")
    ADDRESS = "address", _("New head office address")
    BOARD = "board", _("Change in the board of directors")
    GENERAL_MANAGER = "general_manager", _("New general manager")
    INABILITY = "inability", _("It foresees that it cannot meet its obligations")


class Notification(Tracked, models.Model):
    """Something that a member must tell the clearing house (Debt 10(1)(m), (n), 10(2))."""

    member = models.ForeignKey(Member, models.PROTECT, related_name="notifications")
    matter = models.CharField(max_length=16, choices=Matter.choices)
    occurred_on = models.DateField()
    details = models.TextField()
    document = models.ForeignKey(Document, models.PROTECT, null=True, related_name="+")
    filed_at = models.DateTimeField()
    due_on = models.DateField()
    late = models.BooleanField()
    acknowledged_at = models.DateTimeField(null=True)

    history = history()
    member_path = "member"

    class Meta:
        verbose_name = _("member's notice")

    def __str__(self) -> str:
        return f"{self.member}: {self.get_matter_display()}"
