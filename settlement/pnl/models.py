from django.db import models
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.triggers import append_only
from clearing_portal.marketdata.models import Contract
from members.accounts.models import Account


def exact_field() -> models.DecimalField:
    return models.DecimalField(max_digits=40, decimal_places=16)


class ClosedDay(models.Model):
    """A business day whose profit and loss is final, and the version of the data that it used."""

    date = models.DateField(unique=True)
    data_version = models.BigIntegerField()

    class Meta:
        triggers = append_only()

    def __str__(self) -> str:
        return str(self.date)


class ClosingPosition(models.Model):
    """A position at a day end, with all that its result was worked from."""

    date = models.DateField()
    account = models.ForeignKey(Account, models.PROTECT, related_name="+", db_index=False)
    contract = models.ForeignKey(Contract, models.PROTECT, related_name="+", db_index=False)
    opening = models.BigIntegerField()
    quantity = models.BigIntegerField()
    opening_value = exact_field()
    traded_value = exact_field()
    closing_value = exact_field()
    result = exact_field()
    price = models.DecimalField(max_digits=20, decimal_places=8, null=True)
    price_date = models.DateField(null=True)

    member_path = "account__member"

    class Meta:
        constraints = [
            models.UniqueConstraint(name="one_closing", fields=["date", "account", "contract"])
        ]
        triggers = append_only()

    def __str__(self) -> str:
        return f"{self.account} {self.contract} {self.date}"


class ProfitAndLoss(models.Model):
    """An account's result for a day, paid or not."""

    date = models.DateField()
    account = models.ForeignKey(Account, models.PROTECT, related_name="+", db_index=False)
    amount = models.DecimalField(max_digits=22, decimal_places=2)

    member_path = "account__member"

    class Meta:
        verbose_name = _("profit and loss")
        constraints = [models.UniqueConstraint(name="one_result", fields=["date", "account"])]
        triggers = append_only()

    def __str__(self) -> str:
        return f"{self.account} {self.date}"
