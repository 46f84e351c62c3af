from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.scoping import PUBLIC
from clearing_portal.approvals.models import Approval
from clearing_portal.audit.history import Tracked, history
from clearing_portal.rulebook import titles
from clearing_portal.rulebook.models import Basis, RuleValue


class LetterStatus(models.TextChoices):
    DRAFT = "draft", _("Draft")
    PENDING = "pending", _("Awaiting approval")
    APPROVED = "approved", _("Approved")
    DISCARDED = "discarded", _("Discarded")


class GeneralLetter(Tracked, models.Model):
    """Amendments that are approved together. Its status is read by `queries.letters`."""

    number = models.CharField(max_length=32)
    subject = models.CharField(max_length=200)
    text = models.TextField(blank=True)
    request = models.ForeignKey(Approval, models.PROTECT, null=True, related_name="+")
    issued_at = models.DateTimeField(null=True)
    # The rulebook just before the letter, which its comparison table stays true to.
    rules_version = models.BigIntegerField(null=True)
    discarded = models.BooleanField(default=False)
    history = history()

    member_path = PUBLIC  # once issued; the listing hides drafts

    class Meta:
        verbose_name = _("General Letter")
        constraints = [
            models.UniqueConstraint(
                name="one_letter", fields=["number"], condition=Q(discarded=False)
            ),
            models.CheckConstraint(
                name="issued_or_discarded", condition=Q(issued_at=None) | Q(discarded=False)
            ),
        ]

    def __str__(self) -> str:
        return _("General Letter %(number)s") % {"number": self.number}


class Amendment(Tracked, models.Model):
    """One rule's new value from one date. A phased change is several."""

    letter = models.ForeignKey(GeneralLetter, models.PROTECT, related_name="amendments")
    market = models.CharField(max_length=32)
    key = models.CharField(max_length=100)
    effective_from = models.DateField()
    value = models.JSONField()
    basis = models.CharField(max_length=8, choices=Basis.choices)
    article = models.CharField(max_length=64)
    history = history()

    class Meta:
        verbose_name = _("amendment")
        constraints = [
            models.UniqueConstraint(
                name="one_amendment", fields=["letter", "market", "key", "effective_from"]
            )
        ]

    def __str__(self) -> str:
        return f"{titles.in_market(self.market, self.key)}, {self.effective_from}"

    def as_rule(self) -> RuleValue:
        return RuleValue(
            market=self.market,
            key=self.key,
            effective_from=self.effective_from,
            value=self.value,
            basis=self.basis,
            article=self.article,
            letter=self.letter.number,
        )
