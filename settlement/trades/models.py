from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.triggers import append_only
from clearing_portal.loading.models import Load
from clearing_portal.marketdata.models import Contract
from members.accounts.models import Account


class Side(models.TextChoices):
    BUY = "buy", _("Buy")
    SELL = "sell", _("Sell")


class Trade(models.Model):
    """A matched trade. The clearing house is the seller's buyer and the buyer's seller (VIOP 20).

    `at` is when it was matched and `booked_at` when it reached us. The day end of
    `business_date` is the first after that. A side has `sent_on` where the trade named another
    account than the one in which it landed: a trading account, or one that could not take it.
    """

    reference = models.CharField(max_length=200, unique=True)
    at = models.DateTimeField()
    booked_at = models.DateTimeField()
    business_date = models.DateField(db_index=True)
    contract = models.ForeignKey(Contract, models.PROTECT, related_name="+", db_index=False)
    buyer = models.ForeignKey(Account, models.PROTECT, related_name="+")
    seller = models.ForeignKey(Account, models.PROTECT, related_name="+")
    buyer_sent_on = models.ForeignKey(
        Account, models.PROTECT, null=True, related_name="+", db_index=False
    )
    seller_sent_on = models.ForeignKey(
        Account, models.PROTECT, null=True, related_name="+", db_index=False
    )
    quantity = models.BigIntegerField()
    price = models.DecimalField(max_digits=20, decimal_places=8)
    load = models.ForeignKey(Load, models.PROTECT, related_name="+", db_index=False)

    class Meta:
        verbose_name = _("trade")
        constraints = [
            models.CheckConstraint(name="trade_amounts", condition=Q(quantity__gt=0, price__gt=0))
        ]
        triggers = append_only()

    def __str__(self) -> str:
        return self.reference


class TradeSide(models.Model):
    """A view of trades with one row for each side, so a member never sees its counterparty."""

    reference = models.CharField(max_length=200)
    at = models.DateTimeField()
    booked_at = models.DateTimeField()
    business_date = models.DateField()
    contract = models.ForeignKey(Contract, models.DO_NOTHING, related_name="+")
    account = models.ForeignKey(Account, models.DO_NOTHING, related_name="+")
    sent_on = models.ForeignKey(Account, models.DO_NOTHING, null=True, related_name="+")
    side = models.CharField(max_length=4, choices=Side.choices)
    quantity = models.BigIntegerField(help_text=_("Negative for a sale."))
    price = models.DecimalField(max_digits=20, decimal_places=8)

    member_path = "account__member"

    class Meta:
        managed = False

    def __str__(self) -> str:
        return f"{self.reference} {self.side}"


class RoutedSide(TradeSide):
    """A side as the member that sent it sees it, even if it landed at another member."""

    member_path = "sent_on__member"

    class Meta:
        proxy = True


class Position(models.Model):
    """The sum of an account's trades and transfers in a contract. They are its history."""

    account = models.ForeignKey(Account, models.PROTECT, related_name="positions", db_index=False)
    contract = models.ForeignKey(Contract, models.PROTECT, related_name="+", db_index=False)
    quantity = models.BigIntegerField()

    member_path = "account__member"

    class Meta:
        verbose_name = _("position")
        constraints = [models.UniqueConstraint(name="one_position", fields=["account", "contract"])]

    def __str__(self) -> str:
        return f"{self.account} {self.contract}"
