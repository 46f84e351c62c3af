from django.db import models
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.triggers import append_only
from members.accounts.models import Account


class RunKind(models.TextChoices):
    VIOP = "viop", _("VIOP day end")
    DEBT = "debt", _("Debt Securities day end")
    ADDITIONAL = "additional", _("Day end of additional margin")
    INTRADAY = "intraday", _("Intraday")
    CHECK = "check", _("Check for a call")


DAY_ENDS = (RunKind.VIOP, RunKind.DEBT, RunKind.ADDITIONAL)


class MarginRun(models.Model):
    """A run over many accounts. It keeps what is needed to find its inputs again."""

    kind = models.CharField(max_length=16, choices=RunKind.choices)
    date = models.DateField(db_index=True)
    at = models.DateTimeField(db_index=True)
    data_version = models.BigIntegerField()
    rules_version = models.BigIntegerField()
    last_entry_id = models.BigIntegerField()
    last_trade_id = models.BigIntegerField()
    last_transfer_id = models.BigIntegerField()
    asset_facts = models.JSONField()

    class Meta:
        verbose_name = _("margin run")
        constraints = [
            models.UniqueConstraint(
                name="one_run",
                fields=["kind", "date"],
                condition=models.Q(kind__in=[str(kind) for kind in DAY_ENDS]),
            )
        ]
        triggers = append_only()

    def __str__(self) -> str:
        return f"{self.get_kind_display()} {self.date}"

    @property
    def is_day_end(self) -> bool:
        return self.kind in DAY_ENDS


class MarginResult(models.Model):
    """One account in a run. With no `required`, the account could not be margined.

    At a day end `pnl` is booked, and is in `cash`. During the day it is that of the futures so far.
    """

    run = models.ForeignKey(MarginRun, models.PROTECT, related_name="results", db_index=False)
    account = models.ForeignKey(Account, models.PROTECT, related_name="margin_results")
    pnl = models.DecimalField(max_digits=22, decimal_places=2)
    required = models.DecimalField(max_digits=22, decimal_places=2, null=True)
    collateral = models.DecimalField(max_digits=22, decimal_places=2)
    cash = models.DecimalField(max_digits=22, decimal_places=2)
    unpaid_profit = models.DecimalField(max_digits=22, decimal_places=2)
    deficit = models.DecimalField(max_digits=22, decimal_places=2, null=True)
    above_maintenance = models.BooleanField()
    # What an intraday call would be for: the deficit that no unpaid call covers.
    to_call = models.DecimalField(max_digits=22, decimal_places=2)

    member_path = "account__member"

    class Meta:
        verbose_name = _("margin result")
        constraints = [models.UniqueConstraint(name="one_margin", fields=["run", "account"])]
        triggers = append_only()

    def __str__(self) -> str:
        return f"{self.account} {self.run.date}"
