from django.db import models
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.triggers import append_only
from clearing_portal.ledger.models import Entry, quantity_field
from clearing_portal.marketdata.models import Asset
from members.accounts.models import Account
from members.institutions.models import Member


class MovementAction(models.TextChoices):
    RECEIVE = "receive", _("Receipt from outside")
    PAY_OUT = "pay_out", _("Payment to outside")
    DEPOSIT = "deposit", _("Deposit")
    WITHDRAW = "withdraw", _("Withdrawal")
    COVER = "cover", _("Cover of a settlement debt")


class Movement(models.Model):
    """A booked movement. `reference` is the sender's id: a member's, or the clearing house's.

    The hours are judged on `instructed_at`. A deadline is judged on `booked_at`.
    Movements that are made as one step share a reference and an entry, and differ in `part`.
    """

    sender = models.ForeignKey(Member, models.PROTECT, null=True, related_name="+")
    reference = models.CharField(max_length=200)
    part = models.PositiveSmallIntegerField(default=1)
    substitution = models.BooleanField(default=False)
    action = models.CharField(max_length=12, choices=MovementAction.choices)
    account = models.ForeignKey(Account, models.PROTECT, related_name="movements")
    # For a deposit that came from another margin account, and not from the free account.
    source = models.ForeignKey(Account, models.PROTECT, null=True, related_name="+")
    asset = models.ForeignKey(Asset, models.PROTECT, related_name="+", db_index=False)
    quantity = quantity_field()
    instructed_at = models.DateTimeField()
    booked_at = models.DateTimeField(db_index=True)
    written_instruction = models.CharField(max_length=200, blank=True)
    entry = models.ForeignKey(Entry, models.PROTECT, related_name="+")

    member_path = "account__member"

    class Meta:
        verbose_name = _("movement")
        constraints = [
            models.UniqueConstraint(
                name="one_movement", fields=["reference", "sender", "part"], nulls_distinct=False
            )
        ]
        triggers = append_only()

    def __str__(self) -> str:
        return f"{self.get_action_display()} {self.reference}"
