from django.conf import settings
from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _

from clearing_portal.approvals.registry import KINDS
from clearing_portal.audit.history import Tracked, history


class ApprovalStatus(models.TextChoices):
    PENDING = "pending", _("Awaiting approval")
    APPROVED = "approved", _("Approved")
    REJECTED = "rejected", _("Rejected")
    WITHDRAWN = "withdrawn", _("Withdrawn")


class Approval(Tracked, models.Model):
    """A request that needs a second person. `member` is empty for the clearing house's own."""

    kind = models.CharField(max_length=40)
    reference = models.CharField(max_length=200)
    payload = models.JSONField()
    member = models.ForeignKey(settings.MEMBER_MODEL, models.PROTECT, null=True, related_name="+")
    status = models.CharField(
        max_length=12, choices=ApprovalStatus.choices, default=ApprovalStatus.PENDING, db_index=True
    )
    reason = models.TextField(blank=True)
    entered_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    entered_at = models.DateTimeField()
    decided_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    decided_at = models.DateTimeField(null=True)
    note = models.TextField(blank=True)
    history = history()

    member_path = "member"

    class Meta:
        verbose_name = _("request")
        constraints = [
            models.UniqueConstraint(
                name="one_request", fields=["member", "reference"], nulls_distinct=False
            ),
            models.CheckConstraint(
                name="approved_by_another",
                condition=~Q(status="approved")
                | (Q(decided_by__isnull=False) & ~Q(decided_by=F("entered_by"))),
            ),
        ]

    def __str__(self) -> str:
        return KINDS[self.kind].describe(self.payload)

    @property
    def title(self) -> str:
        return str(KINDS[self.kind].title)

    @property
    def description(self) -> str:
        return str(self)
