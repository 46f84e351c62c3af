from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.history import Tracked, history
from clearing_portal.audit.triggers import append_only
from clearing_portal.figures import Figure, shown
from clearing_portal.ledger.models import Entry, quantity_field
from clearing_portal.marketdata.models import Asset
from collateral.valuation.regimes import Regime
from members.institutions.models import Member


class Pool(models.TextChoices):
    """The regimes whose collateral has an issuer limit. The Debt fund's articles set none."""

    DEBT_MARGIN = Regime.DEBT_MARGIN.value, Regime.DEBT_MARGIN.label
    VIOP_MARGIN = Regime.VIOP_MARGIN.value, Regime.VIOP_MARGIN.label
    VIOP_FUND = Regime.VIOP_FUND.value, Regime.VIOP_FUND.label


class ConcentrationCheck(models.Model):
    """One pool at one moment. It keeps its figures, as an asset's issuer can be changed later."""

    pool = models.CharField(max_length=16, choices=Pool.choices)
    at = models.DateTimeField(db_index=True)
    on_demand = models.BooleanField()
    limit = models.DecimalField(max_digits=5, decimal_places=4)
    article = models.CharField(max_length=100)
    total = models.DecimalField(max_digits=22, decimal_places=2)
    largest = models.CharField(max_length=200, blank=True)
    largest_share = models.DecimalField(max_digits=7, decimal_places=6, null=True)
    over_limit = models.PositiveIntegerField()
    # For each issuer or group, the largest first: its assets, and the deposits behind an excess.
    groups = models.JSONField(encoder=DjangoJSONEncoder)
    unpriced = models.JSONField(default=list)

    class Meta:
        verbose_name = _("concentration check")
        triggers = append_only()

    def __str__(self) -> str:
        return f"{self.get_pool_display()}, {shown(Figure.MOMENT, self.at)}"


class ConcentrationWarning(Tracked, models.Model):
    """A deposit that a member is asked to replace. It stands until a check no longer names it."""

    member = models.ForeignKey(Member, models.PROTECT, related_name="+")
    pool = models.CharField(max_length=16, choices=Pool.choices)
    group = models.CharField(max_length=200)
    asset = models.ForeignKey(Asset, models.PROTECT, related_name="+")
    entry = models.ForeignKey(Entry, models.PROTECT, related_name="+")
    quantity = quantity_field()
    warned_at = models.DateTimeField()
    ended_at = models.DateTimeField(null=True)

    history = history()
    member_path = "member"

    class Meta:
        verbose_name = _("concentration warning")
        constraints = [
            models.UniqueConstraint(
                name="warned_once",
                fields=["pool", "member", "asset", "entry"],
                condition=Q(ended_at=None),
            )
        ]

    def __str__(self) -> str:
        names = {"asset": self.asset_id, "member": self.member}
        return _("Warning to %(member)s about %(asset)s") % names
