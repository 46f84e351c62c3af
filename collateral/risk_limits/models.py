from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.history import Tracked, history
from clearing_portal.audit.triggers import append_only
from clearing_portal.markets import Market
from collateral.margin.models import MarginRun
from members.accounts.models import Account
from members.institutions.models import Member


class LimitStanding(models.TextChoices):
    WITHIN = "within", _("Within the limit")
    OVER = "over", _("Over the limit")
    NO_LIMIT = "no_limit", _("No limit is set")


class LimitCheck(models.Model):
    """A member's requirements against its risk limits, over all markets, in one run."""

    run = models.ForeignKey(MarginRun, models.PROTECT, related_name="limit_checks", db_index=False)
    member = models.ForeignKey(Member, models.PROTECT, related_name="limit_checks")
    standing = models.CharField(max_length=8, choices=LimitStanding.choices)
    required = models.DecimalField(max_digits=24, decimal_places=2)
    limit = models.DecimalField(max_digits=24, decimal_places=2, null=True)
    by_market = models.JSONField()  # each market's requirement and limit, as text
    unmargined = models.PositiveIntegerField()  # accounts that count with an older requirement
    surcharge = models.DecimalField(max_digits=5, decimal_places=4)
    additional = models.DecimalField(max_digits=22, decimal_places=2)
    day_ends_over = models.PositiveIntegerField()  # in a row, this one included

    member_path = "member"

    class Meta:
        verbose_name = _("risk limit check")
        constraints = [models.UniqueConstraint(name="one_limit_check", fields=["run", "member"])]
        triggers = append_only()

    def __str__(self) -> str:
        return f"{self.member} {self.run.date}"


class Surcharge(Tracked, models.Model):
    """A rise in the additional margin of a member that stays over its limit (VIOP 32(9))."""

    member = models.ForeignKey(Member, models.PROTECT, related_name="surcharges")
    share = models.DecimalField(max_digits=5, decimal_places=4)
    imposed_at = models.DateTimeField()
    ended_at = models.DateTimeField(null=True)

    history = history()
    member_path = "member"

    class Meta:
        verbose_name = _("rise in additional margin")
        constraints = [
            models.UniqueConstraint(
                name="one_surcharge", fields=["member"], condition=Q(ended_at=None)
            )
        ]

    def __str__(self) -> str:
        return f"{self.member} {self.share}"


class BlockCause(models.TextChoices):
    RISK_LIMIT = "risk_limit", _("Far over the risk limit")
    UNPAID_CALL = "unpaid_call", _("An unpaid call")


class OrderBlock(Tracked, models.Model):
    """Stops a member's orders in a market, or one account's. It never stops a matched trade."""

    member = models.ForeignKey(Member, models.PROTECT, related_name="order_blocks")
    market = models.CharField(max_length=32, choices=Market.choices)
    account = models.ForeignKey(Account, models.PROTECT, null=True, related_name="+")
    cause = models.CharField(max_length=16, choices=BlockCause.choices)
    all_orders = models.BooleanField()  # otherwise only those that increase a position
    article = models.CharField(max_length=64)
    imposed_at = models.DateTimeField()
    lifted_at = models.DateTimeField(null=True)

    history = history()
    member_path = "member"

    class Meta:
        verbose_name = _("order block")
        constraints = [
            models.UniqueConstraint(
                name="one_order_block",
                fields=["member", "market", "account"],
                condition=Q(lifted_at=None),
                nulls_distinct=False,
            )
        ]

    def __str__(self) -> str:
        return f"{self.account or self.member} {self.get_market_display()}"
