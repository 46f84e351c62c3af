from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.history import Tracked, history
from clearing_portal.markets import Market
from members.conditions.terms import Condition, CustodyLicence
from members.institutions.models import Member, Membership


class Assessment(Tracked, models.Model):
    """An institution's latest figures, which serve every market."""

    member = models.OneToOneField(Member, models.PROTECT, related_name="assessment")
    equity = models.DecimalField(_("equity"), max_digits=22, decimal_places=2, null=True)
    rating = models.CharField(_("rating"), max_length=8, blank=True)
    custody_licence = models.CharField(
        _("custody licence"), max_length=8, choices=CustodyLicence.choices, blank=True
    )
    date = models.DateField(_("date"))

    history = history()
    member_path = "member"

    class Meta:
        verbose_name = _("assessment")

    def __str__(self) -> str:
        return f"{self.member} {self.date}"


class Finding(Tracked, models.Model):
    """Whether an institution meets one yes-or-no condition of one market."""

    member = models.ForeignKey(Member, models.PROTECT, related_name="findings")
    market = models.CharField(_("market"), max_length=32, choices=Market.choices)
    condition = models.CharField(_("condition"), max_length=32, choices=Condition.choices)
    met = models.BooleanField(_("met"))

    history = history()
    member_path = "member"

    class Meta:
        verbose_name = _("finding")
        constraints = [
            models.UniqueConstraint(name="one_finding", fields=["member", "market", "condition"])
        ]

    def __str__(self) -> str:
        return f"{self.member} {self.get_condition_display()}"


class CaseStatus(models.TextChoices):
    OPEN = "open", _("Open")
    RESTORED = "restored", _("Conditions met again")
    MADE_DIRECT = "made_direct", _("Became a direct member")
    TERMINATED = "terminated", _("Membership ended")


class ConditionCase(Tracked, models.Model):
    """A member has lost one or more conditions (Debt 7(4), 14(1)(a))."""

    membership = models.ForeignKey(Membership, models.PROTECT, related_name="cases")
    lost = ArrayField(models.CharField(max_length=32, choices=Condition.choices))
    lost_as = models.CharField(max_length=8)
    status = models.CharField(max_length=12, choices=CaseStatus.choices, default=CaseStatus.OPEN)
    opened_on = models.DateField()
    restore_by = models.DateField(null=True)
    board_decision = models.CharField(max_length=200, blank=True)
    flagged = models.BooleanField(default=False)  # its end was raised as an exception
    closed_on = models.DateField(null=True)

    history = history()
    member_path = "membership__member"

    class Meta:
        verbose_name = _("lost condition")
        constraints = [
            models.UniqueConstraint(
                name="one_open_case", fields=["membership"], condition=Q(status="open")
            )
        ]

    def __str__(self) -> str:
        return f"{self.membership}: {self.lost_names}"

    @property
    def lost_names(self) -> str:
        return ", ".join(str(Condition(name).label) for name in self.lost)
