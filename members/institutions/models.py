from django.db import models
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.history import Tracked, history
from clearing_portal.markets import Market


class InstitutionKind(models.TextChoices):
    BANK = "bank", _("Bank")
    BROKERAGE = "brokerage", _("Brokerage house")
    CENTRAL_BANK = "central_bank", _("Central bank")


class MembershipType(models.TextChoices):
    DIRECT = "direct", _("Direct")
    GENERAL = "general", _("General")


class MembershipStatus(models.TextChoices):
    ADMITTED = "admitted", _("Admitted, not yet active")
    ACTIVE = "active", _("Active")
    RESTRICTED = "restricted", _("Restricted")
    SUSPENDED = "suspended", _("Suspended")
    TERMINATED = "terminated", _("Terminated")
    LAPSED = "lapsed", _("Permission lapsed")


# Those that have begun and not ended.
CURRENT = (MembershipStatus.ACTIVE, MembershipStatus.RESTRICTED, MembershipStatus.SUSPENDED)


class Member(Tracked, models.Model):
    code = models.CharField(_("code"), max_length=32, unique=True)
    name = models.CharField(_("name"), max_length=200)
    kind = models.CharField(_("kind"), max_length=16, choices=InstitutionKind.choices)
    capital_group = models.CharField(_("capital group"), max_length=200, blank=True)
    history = history()

    member_path = "pk"

    class Meta:
        verbose_name = _("member")
        ordering = ["code"]

    def __str__(self) -> str:
        return self.code

    @property
    def is_central_bank(self) -> bool:
        return self.kind == InstitutionKind.CENTRAL_BANK


class Membership(Tracked, models.Model):
    """A member's place in one market."""

    member = models.ForeignKey(Member, models.PROTECT, related_name="memberships")
    market = models.CharField(_("market"), max_length=32, choices=Market.choices)
    type = models.CharField(_("type"), max_length=8, choices=MembershipType.choices)
    status = models.CharField(
        _("status"),
        max_length=12,
        choices=MembershipStatus.choices,
        default=MembershipStatus.ACTIVE,
    )
    # Empty for a membership that was loaded as opening data.
    since = models.DateField(_("member since"), null=True)
    ended_on = models.DateField(_("ended"), null=True)
    risk_limit = models.DecimalField(_("risk limit"), max_digits=22, decimal_places=2, null=True)
    # VIOP alone: in place of the market's ratio, where it is higher (VIOP 31(13)).
    maintenance_ratio = models.DecimalField(
        _("maintenance ratio"), max_digits=5, decimal_places=4, null=True
    )

    history = history()
    member_path = "member"

    class Meta:
        verbose_name = _("membership")
        constraints = [models.UniqueConstraint(name="one_membership", fields=["member", "market"])]

    def __str__(self) -> str:
        return f"{self.member} {self.get_market_display()}"

    @property
    def is_bound(self) -> bool:
        """Current, and subject to the membership articles, as the central bank is not."""
        return self.status in CURRENT and not self.member.is_central_bank
