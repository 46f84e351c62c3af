from django.db import models
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.triggers import append_only
from clearing_portal.marketdata.models import Contract
from members.accounts.models import Account


class TransferKind(models.TextChoices):
    PORTING = "porting", _("Porting")
    SWEEP = "sweep", _("Sweep of a technical account")


class TransferLeg(models.Model):
    """One side of a position that changed accounts without a trade. The two sides cancel.

    It counts as a trade does, with `value` for contracts × price. The day end marks the position
    from that value in its new account, and up to it in its old one.
    """

    reference = models.CharField(max_length=200, db_index=True)
    kind = models.CharField(max_length=16, choices=TransferKind.choices)
    booked_at = models.DateTimeField()
    business_date = models.DateField(db_index=True)
    account = models.ForeignKey(Account, models.PROTECT, related_name="+")
    contract = models.ForeignKey(Contract, models.PROTECT, related_name="+", db_index=False)
    quantity = models.BigIntegerField(help_text=_("The change in the account's position."))
    value = models.DecimalField(max_digits=40, decimal_places=16)

    member_path = "account__member"

    class Meta:
        verbose_name = _("position transfer")
        triggers = append_only()

    def __str__(self) -> str:
        return f"{self.reference} {self.account}"
