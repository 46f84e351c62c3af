from decimal import Decimal

from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _

from clearing_portal import wording
from clearing_portal.audit.history import Tracked, history
from clearing_portal.audit.triggers import append_only
from clearing_portal.ledger.models import LedgerAccount
from clearing_portal.marketdata.models import Asset
from clearing_portal.markets import Market


class ObligationKind(models.TextChoices):
    MARGIN = "margin", _("Margin")
    NEGATIVE_CASH = "negative_cash", _("Negative cash")
    INTRADAY = "intraday", _("Intraday")
    ADDITIONAL = "additional", _("Additional margin")
    FUND = "fund", _("Guarantee fund")
    MEMBERSHIP_COLLATERAL = "membership_collateral", _("Membership collateral")


class ObligationStatus(models.TextChoices):
    OPEN = "open", _("Open")
    MET = "met", _("Met")
    DEFAULTED = "defaulted", _("Defaulted")


class Obligation(Tracked, models.Model):
    """This account owes this much, strictly before this moment."""

    account = models.ForeignKey(LedgerAccount, models.PROTECT, related_name="obligations")
    market = models.CharField(max_length=32, choices=Market.choices)
    kind = models.CharField(max_length=24, choices=ObligationKind.choices)
    asset = models.ForeignKey(Asset, models.PROTECT, related_name="+")
    amount = models.DecimalField(max_digits=22, decimal_places=2)
    outstanding = models.DecimalField(max_digits=22, decimal_places=2)
    business_date = models.DateField(db_index=True)
    issued_at = models.DateTimeField()
    due_at = models.DateTimeField()
    # The rulebook hour that `due_at` follows. Without one, it keeps its time of day.
    due_rule = models.CharField(max_length=100, blank=True, default="")
    settled_at = models.DateTimeField(null=True)
    status = models.CharField(
        max_length=12, choices=ObligationStatus.choices, default=ObligationStatus.OPEN
    )
    history = history()

    member_path = "account__member"

    class Meta:
        verbose_name = _("obligation")
        indexes = [
            models.Index(name="open_by_deadline", fields=["due_at"], condition=Q(status="open")),
            models.Index(name="unsettled", fields=["account"], condition=Q(settled_at=None)),
        ]
        constraints = [
            models.CheckConstraint(
                name="obligation_amounts",
                condition=Q(amount__gt=0, outstanding__gte=0, outstanding__lte=F("amount")),
            ),
            models.CheckConstraint(
                name="settled_when_nothing_outstanding",
                condition=Q(outstanding=0, settled_at__isnull=False)
                | Q(outstanding__gt=0, settled_at=None),
            ),
        ]

    def __str__(self) -> str:
        return f"{self.account} {self.get_kind_display()} {self.business_date}"

    @property
    def paid(self) -> Decimal:
        return self.amount - self.outstanding


class Payment(models.Model):
    """A part of an obligation that was met. Negative where risk that had been closed came back."""

    obligation = models.ForeignKey(Obligation, models.PROTECT, related_name="payments")
    at = models.DateTimeField()
    amount = models.DecimalField(max_digits=22, decimal_places=2)
    means = models.CharField(max_length=24)

    member_path = "obligation__account__member"

    class Meta:
        verbose_name = _("payment")
        triggers = append_only()

    def __str__(self) -> str:
        return wording.word(f"payment.{self.means}", {})
