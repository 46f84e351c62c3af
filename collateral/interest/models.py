from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _

from clearing_portal.access import actors
from clearing_portal.access.scoping import PUBLIC
from clearing_portal.audit.triggers import append_only
from clearing_portal.figures import Figure, shown
from clearing_portal.markets import Market
from collateral.interest.calculation import Terms
from members.accounts.models import Account
from members.institutions.models import Membership


def _lira() -> models.DecimalField:
    return models.DecimalField(max_digits=22, decimal_places=2)


def _share() -> models.DecimalField:
    return models.DecimalField(max_digits=5, decimal_places=4)


class InterestRate(models.Model):
    """What the clearing house earned on a market's cash on one day. A correction is a new row."""

    market = models.CharField(max_length=32, choices=Market.choices)
    date = models.DateField(db_index=True)
    rate = models.DecimalField(max_digits=9, decimal_places=6)  # percent a year
    entered_at = models.DateTimeField()
    actor = models.CharField(max_length=150, default=actors.current_actor_name)

    member_path = PUBLIC

    class Meta:
        verbose_name = _("interest rate")
        constraints = [models.CheckConstraint(name="rate_earned", condition=Q(rate__gte=0))]
        triggers = append_only()

    def __str__(self) -> str:
        return f"{self.get_market_display()} {self.date}"


class InterestInstruction(models.Model):
    """A member declines interest, or takes it again. The latest that covers an account holds."""

    membership = models.ForeignKey(Membership, models.PROTECT, related_name="+")
    # Empty for all of the membership's accounts, those opened later too.
    account = models.ForeignKey(Account, models.PROTECT, null=True, related_name="+")
    earns = models.BooleanField()
    given_at = models.DateTimeField()
    effective_from = models.DateField()

    member_path = "membership__member"

    class Meta:
        verbose_name = _("interest instruction")
        triggers = append_only()

    def __str__(self) -> str:
        words = _("Interest for %(accounts)s") if self.earns else _("No interest for %(accounts)s")
        return words % {"accounts": self.account or self.membership}


class InterestRun(models.Model):
    """The interest of one market for one business day, with the terms on which it was paid."""

    market = models.CharField(max_length=32, choices=Market.choices)
    date = models.DateField()
    snapshot_at = models.DateTimeField()
    credited_at = models.DateTimeField()
    rate = models.DecimalField(max_digits=9, decimal_places=6)
    is_standing_rate = models.BooleanField()
    days = models.PositiveSmallIntegerField()
    year_days = models.PositiveSmallIntegerField()
    least_balance = _lira()
    reserve_share = _share()
    tax_share = _share()
    commission_share = _share()
    earning_balance = _lira()
    gross = _lira()
    tax = _lira()
    commission = _lira()
    net = _lira()

    class Meta:
        verbose_name = _("interest distribution")
        constraints = [models.UniqueConstraint(name="paid_once", fields=["market", "date"])]
        triggers = append_only()

    def __str__(self) -> str:
        names = {"market": self.get_market_display(), "day": shown(Figure.DATE, self.date)}
        return _("%(market)s: interest for %(day)s") % names

    @property
    def terms(self) -> Terms:
        return Terms(
            rate=self.rate,
            days=self.days,
            year_days=self.year_days,
            reserve=self.reserve_share,
            tax=self.tax_share,
            commission=self.commission_share,
        )


class Outcome(models.TextChoices):
    CREDITED = "credited", _("Credited")
    TOO_SMALL = "too_small", _("Balance too small")
    OPTED_OUT = "opted_out", _("Opted out")


class Accrual(models.Model):
    """An account that held TRY at a snapshot, and what came of it."""

    run = models.ForeignKey(InterestRun, models.PROTECT, related_name="accruals", db_index=False)
    account = models.ForeignKey(Account, models.PROTECT, related_name="+")
    outcome = models.CharField(max_length=12, choices=Outcome.choices)
    balance = _lira()
    gross = _lira()
    tax = _lira()
    commission = _lira()
    net = _lira()
    # The account itself or, if that had closed, the member's free account.
    credited_to = models.ForeignKey(Account, models.PROTECT, null=True, related_name="+")

    member_path = "account__member"

    class Meta:
        verbose_name = _("interest accrual")
        constraints = [
            models.UniqueConstraint(name="one_accrual", fields=["run", "account"]),
            models.CheckConstraint(
                name="interest_adds_up",
                condition=Q(net__gte=0, gross=F("net") + F("tax") + F("commission")),
            ),
        ]
        triggers = append_only()

    def __str__(self) -> str:
        names = {"account": self.account, "day": shown(Figure.DATE, self.run.date)}
        return _("Interest of %(account)s for %(day)s") % names
