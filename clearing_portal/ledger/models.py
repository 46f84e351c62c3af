from django.conf import settings
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from clearing_portal import wording
from clearing_portal.access import actors
from clearing_portal.audit.triggers import append_only
from clearing_portal.ledger import triggers
from clearing_portal.marketdata.models import Asset


def quantity_field() -> models.DecimalField:
    return models.DecimalField(_("quantity"), max_digits=26, decimal_places=6)


class Overdraft(models.TextChoices):
    NONE = "none", _("Never negative")
    LOSSES = "losses", _("TRY may go negative through losses")
    ANY = "any", _("May be negative")


class LedgerAccount(models.Model):
    """A member's account, a pocket beside one, or one of the clearing house's own."""

    code = models.CharField(_("code"), max_length=100, unique=True)
    member = models.ForeignKey(settings.MEMBER_MODEL, models.PROTECT, null=True, related_name="+")
    overdraft = models.CharField(max_length=8, choices=Overdraft.choices, default=Overdraft.NONE)
    parent = models.ForeignKey("self", models.PROTECT, null=True, related_name="pockets")
    pocket = models.CharField(max_length=24, blank=True, db_index=True)

    member_path = "member"

    class Meta:
        verbose_name = _("ledger account")
        triggers = append_only()

    def __str__(self) -> str:
        return self.code


class Entry(models.Model):
    """One balanced movement. `reference` is the sender's id, which makes a retry harmless."""

    reference = models.CharField(_("reference"), max_length=200, unique=True)
    kind = models.CharField(max_length=40)
    at = models.DateTimeField(db_index=True)
    legs = models.PositiveIntegerField()
    takes_losses = models.BooleanField(default=False)
    actor = models.CharField(max_length=150, default=actors.current_actor_name)
    action_id = models.UUIDField(default=actors.current_action_id, db_index=True)

    class Meta:
        verbose_name = _("ledger entry")
        verbose_name_plural = _("ledger entries")
        triggers = [*append_only(), triggers.HAS_POSTINGS]

    def __str__(self) -> str:
        return self.reference

    @property
    def description(self) -> str:
        return wording.word(f"entry.{self.kind}", {})


class Posting(models.Model):
    entry = models.ForeignKey(Entry, models.PROTECT, related_name="postings")
    account = models.ForeignKey(LedgerAccount, models.PROTECT, related_name="postings")
    asset = models.ForeignKey(Asset, models.PROTECT, related_name="+", db_index=False)
    quantity = quantity_field()

    member_path = "account__member"

    class Meta:
        verbose_name = _("posting")
        constraints = [models.CheckConstraint(name="posting_moves", condition=~Q(quantity=0))]
        triggers = [*append_only(), triggers.POST]

    def __str__(self) -> str:
        return f"{self.account} {self.quantity} {self.asset_id}"


class Balance(models.Model):
    """The sum of an account's postings in one asset, kept by the database."""

    account = models.ForeignKey(
        LedgerAccount, models.PROTECT, related_name="balances", db_index=False
    )
    asset = models.ForeignKey(Asset, models.PROTECT, related_name="+", db_index=False)
    quantity = quantity_field()

    member_path = "account__member"

    class Meta:
        verbose_name = _("balance")
        constraints = [models.UniqueConstraint(name="one_balance", fields=["account", "asset"])]
        triggers = [triggers.ONLY_BY_POSTING]

    def __str__(self) -> str:
        return f"{self.account} {self.asset_id}"
