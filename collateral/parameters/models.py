from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.utils.translation import gettext_lazy as _

from clearing_portal.loading.dated import Dated
from clearing_portal.marketdata.models import Contract

RISK_FILE = "risk_file"  # the kind of its load


class GroupParameters(Dated):
    """A product group's parameters. An empty one leaves the earlier value in force."""

    group = models.CharField(max_length=64)
    price_scan = models.DecimalField(max_digits=12, decimal_places=8, null=True)
    calendar_charge = models.DecimalField(max_digits=20, decimal_places=8)
    short_option_minimum = models.DecimalField(max_digits=20, decimal_places=8, null=True)

    class Meta(Dated.Meta):
        verbose_name = verbose_name_plural = _("risk parameters")
        indexes = [models.Index(fields=["group", "-date"])]

    def __str__(self) -> str:
        return f"{self.group} {self.date}"


class RiskArray(Dated):
    """The loss on one long contract in each of the 16 scenarios, in TRY."""

    contract = models.ForeignKey(Contract, models.PROTECT, related_name="+", db_index=False)
    losses = ArrayField(models.FloatField(), size=16)
    delta = models.FloatField()
    delta_scale = models.FloatField()

    class Meta(Dated.Meta):
        verbose_name = _("risk array")
        indexes = [models.Index(fields=["contract", "-date"]), models.Index(fields=["date"])]

    def __str__(self) -> str:
        return f"{self.contract} {self.date}"


class InterGroupSpread(Dated):
    """One spread of a list. A later list replaces the whole of an earlier one."""

    priority = models.PositiveIntegerField()
    first_group = models.CharField(max_length=64)
    first_ratio = models.DecimalField(max_digits=20, decimal_places=8)
    second_group = models.CharField(max_length=64)
    second_ratio = models.DecimalField(max_digits=20, decimal_places=8)
    credit_rate = models.DecimalField(max_digits=9, decimal_places=8)

    class Meta(Dated.Meta):
        verbose_name = _("inter-group spread")
        indexes = [models.Index(fields=["-date", "-load"])]

    def __str__(self) -> str:
        return f"{self.first_group} {self.second_group} {self.date}"
