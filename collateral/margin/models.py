from django.db import models
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.triggers import append_only
from clearing_portal.markets import Market
from members.accounts.models import Account


class MarginRun(models.Model):
    """A market's day-end run. It keeps what is needed to find its inputs again."""

    market = models.CharField(max_length=32, choices=Market.choices)
    date = models.DateField()
    at = models.DateTimeField()
    data_version = models.BigIntegerField()
    rules_version = models.BigIntegerField()
    last_entry_id = models.BigIntegerField()
    asset_classes = models.JSONField()

    class Meta:
        verbose_name = _("margin run")
        constraints = [models.UniqueConstraint(name="one_run", fields=["market", "at"])]
        triggers = append_only()

    def __str__(self) -> str:
        return f"{self.get_market_display()} {self.date}"


class MarginResult(models.Model):
    """One account in a run. With no `required`, the account could not be margined."""

    run = models.ForeignKey(MarginRun, models.PROTECT, related_name="results", db_index=False)
    account = models.ForeignKey(Account, models.PROTECT, related_name="margin_results")
    pnl = models.DecimalField(max_digits=22, decimal_places=2)
    required = models.DecimalField(max_digits=22, decimal_places=2, null=True)
    collateral = models.DecimalField(max_digits=22, decimal_places=2)
    cash = models.DecimalField(max_digits=22, decimal_places=2)
    unpaid_profit = models.DecimalField(max_digits=22, decimal_places=2)
    deficit = models.DecimalField(max_digits=22, decimal_places=2, null=True)

    member_path = "account__member"

    class Meta:
        verbose_name = _("margin result")
        constraints = [models.UniqueConstraint(name="one_margin", fields=["run", "account"])]
        triggers = append_only()

    def __str__(self) -> str:
        return f"{self.account} {self.run.date}"
