from django.db import models
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.scoping import PUBLIC
from clearing_portal.audit.triggers import append_only
from clearing_portal.rulebook import presentation, titles


class Basis(models.TextChoices):
    TEXT = "text", _("In the text")
    ASSUMED = "assumed", _("Assumed")
    UNSET = "unset", _("Unset")


class RuleValue(models.Model):
    """One value of one rule, from a date. An amendment is a new row."""

    market = models.CharField(max_length=32)
    key = models.CharField(max_length=100)
    effective_from = models.DateField(null=True, help_text=_("Empty for the earliest known value."))
    value = models.JSONField(null=True)
    basis = models.CharField(max_length=8, choices=Basis.choices)
    article = models.CharField(max_length=64, blank=True)
    letter = models.CharField(max_length=32, blank=True)

    member_path = PUBLIC

    class Meta:
        verbose_name = _("rule")
        triggers = append_only()

    def __str__(self) -> str:
        return f"{self.market} {self.key}"

    @property
    def summary(self) -> str:
        return presentation.summary(self.key, self.value)

    @property
    def grid(self) -> presentation.Grid | None:
        return presentation.grid(self.key, self.value)

    @property
    def market_name(self) -> str:
        return titles.of_market(self.market)

    @property
    def title(self) -> str:
        return str(titles.RULES.get(self.key, self.key))
