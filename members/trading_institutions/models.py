from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.history import Tracked, history
from clearing_portal.documents.models import Document
from clearing_portal.markets import Market
from members.institutions.models import Member


class TradingInstitution(Tracked, models.Model):
    """An institution that trades in one market and clears through a general member (Debt 11)."""

    member = models.ForeignKey(Member, models.PROTECT, related_name="trading_institutions")
    market = models.CharField(_("market"), max_length=32, choices=Market.choices)
    code = models.CharField(_("code"), max_length=16)
    name = models.CharField(_("name"), max_length=200)
    tax_number = models.CharField(_("tax number"), max_length=10)
    registered_at = models.DateTimeField(_("registered"))
    ended_at = models.DateTimeField(_("ended"), null=True)
    history = history()

    member_path = "member"

    class Meta:
        verbose_name = _("trading institution")
        constraints = [
            models.UniqueConstraint(
                name=f"one_institution_by_{field}",
                fields=["member", "market", field],
                condition=Q(ended_at=None),
            )
            for field in ("code", "tax_number")
        ]

    def __str__(self) -> str:
        return self.code


class BreachStatus(models.TextChoices):
    REPORTED = "reported", _("Reported")
    REQUESTED = "pending", _("Take-over awaits the clearing house")
    TAKEN_OVER = "done", _("Clients taken over")
    REFUSED = "refused", _("Take-over refused")


class Breach(Tracked, models.Model):
    """A general member's report of an institution's failure, and what followed (Debt 12(3))."""

    institution = models.ForeignKey(TradingInstitution, models.PROTECT, related_name="breaches")
    failure = models.TextField(_("failure"))
    measures = models.TextField(_("measures taken"))
    evidence = models.ForeignKey(Document, models.PROTECT, related_name="+")
    reported_at = models.DateTimeField(_("reported"))
    status = models.CharField(
        _("status"), max_length=8, choices=BreachStatus.choices, default=BreachStatus.REPORTED
    )
    grounds = models.TextField(_("grounds for the take-over"), blank=True)
    answer = models.TextField(_("the clearing house's answer"), blank=True)
    decided_at = models.DateTimeField(_("decided"), null=True)
    history = history()

    member_path = "institution__member"

    class Meta:
        verbose_name = _("breach")
        verbose_name_plural = _("breaches")

    def __str__(self) -> str:
        return str(_("Breach %(number)s by %(code)s")) % {
            "number": self.pk,
            "code": self.institution.code,
        }
