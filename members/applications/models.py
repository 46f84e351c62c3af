from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.history import Tracked, history
from clearing_portal.documents.models import Document
from clearing_portal.markets import Market
from members.applications.documents import Paper
from members.institutions.models import Member, MembershipType


class Purpose(models.TextChoices):
    ADMISSION = "admission", _("Admission")
    CHANGE_OF_TYPE = "change_of_type", _("Change of type")


class ApplicationStatus(models.TextChoices):
    AWAITING_DOCUMENTS = "awaiting_documents", _("Awaiting documents")
    UNDER_REVIEW = "under_review", _("Under review")
    ADMITTED = "admitted", _("Admitted, not yet active")
    DONE = "done", _("Completed")
    REJECTED = "rejected", _("Rejected")
    WITHDRAWN = "withdrawn", _("Withdrawn")
    LAPSED = "lapsed", _("Permission lapsed")


UNDECIDED = (ApplicationStatus.AWAITING_DOCUMENTS, ApplicationStatus.UNDER_REVIEW)
UNDER_WAY = (*UNDECIDED, ApplicationStatus.ADMITTED)


def lira_field() -> "models.DecimalField[Any, Decimal | None]":
    return models.DecimalField(max_digits=22, decimal_places=2, null=True)


class Application(Tracked, models.Model):
    """For admission to one market, or for another type of membership there (Debt 7, 9)."""

    member = models.ForeignKey(Member, models.PROTECT, related_name="applications")
    market = models.CharField(max_length=32, choices=Market.choices)
    type = models.CharField(max_length=8, choices=MembershipType.choices)
    purpose = models.CharField(max_length=16, choices=Purpose.choices)
    status = models.CharField(max_length=20, choices=ApplicationStatus.choices)
    received_on = models.DateField()

    # The decision clock starts when the checklist is first complete.
    complete_on = models.DateField(null=True)
    assess_by = models.DateField(null=True)
    decide_by = models.DateField(null=True)
    stopped_on = models.DateField(null=True)
    days_stopped = models.PositiveIntegerField(default=0)
    flagged = models.BooleanField(default=False)  # a late decision was raised as an exception

    decided_on = models.DateField(null=True)
    board_decision = models.CharField(max_length=200, blank=True)
    grounds = models.TextField(blank=True)

    # Fixed by the rules of the day of the decision.
    activate_by = models.DateField(null=True)
    admission_fee = lira_field()
    membership_collateral = lira_field()
    fund_contribution = lira_field()
    fee_paid = models.BooleanField(default=False)

    history = history()
    member_path = "member"

    class Meta:
        verbose_name = _("application")
        constraints = [
            models.UniqueConstraint(
                name="one_application",
                fields=["member", "market"],
                condition=Q(status__in=[str(status) for status in UNDER_WAY]),
            )
        ]

    def __str__(self) -> str:
        return f"{self.member.name}, {self.get_market_display()}"

    def restart_clock(self, day: date) -> None:
        """The days on which documents were awaited do not count (Debt 7(3), 9(2))."""
        assert self.stopped_on and self.decide_by
        waited: timedelta = day - self.stopped_on
        self.days_stopped += waited.days
        self.decide_by += waited
        self.assess_by = self.assess_by + waited if self.assess_by else None
        self.stopped_on = None


class ChecklistItem(Tracked, models.Model):
    application = models.ForeignKey(Application, models.PROTECT, related_name="checklist")
    paper = models.CharField(max_length=24, choices=Paper.choices)
    description = models.CharField(max_length=200, blank=True)  # of a further document
    document = models.ForeignKey(Document, models.PROTECT, null=True, related_name="+")
    remark = models.CharField(max_length=500, blank=True)  # why it was asked for again

    history = history()
    member_path = "application__member"

    class Meta:
        verbose_name = _("checklist item")
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.description or self.get_paper_display()
