from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.history import Tracked, history
from clearing_portal.documents.models import Document
from clearing_portal.markets import Market
from members.accounts.models import Account
from members.institutions.models import Member
from members.trading_institutions.models import TradingInstitution


class PortingStatus(models.TextChoices):
    OFFERED = "offered", _("Awaiting the transferee")
    ACCEPTED = "accepted", _("Awaiting the clearing house")
    UNRECONCILED = "unreconciled", _("Ported, awaiting reconciliation")
    DONE = "done", _("Ported")
    WITHDRAWN = "withdrawn", _("Withdrawn by the transferor")
    DECLINED = "declined", _("Declined by the transferee")
    REFUSED = "refused", _("Refused by the clearing house")


UNDER_WAY = (PortingStatus.OFFERED, PortingStatus.ACCEPTED)


class Basis(models.TextChoices):
    """The last three are those on which the clearing house leads (VIOP 18(3), Debt 40(4))."""

    CONSENT = "consent", _("The clients' written consent")
    DESIGNATED = "designated", _("Named in the member's agreement with the clearing house")
    AGREED = "agreed", _("Agreed between the two members")
    FOUND = "found", _("Found by the clearing house")


class Porting(Tracked, models.Model):
    """One account, or all of a trading institution's, on the way to another member (VIOP 18)."""

    market = models.CharField(_("market"), max_length=32, choices=Market.choices)
    transferor = models.ForeignKey(Member, models.PROTECT, related_name="+")
    transferee = models.ForeignKey(Member, models.PROTECT, related_name="+")
    institution = models.ForeignKey(TradingInstitution, models.PROTECT, null=True, related_name="+")
    basis = models.CharField(_("basis"), max_length=12, choices=Basis.choices)
    consent = models.ForeignKey(Document, models.PROTECT, null=True, related_name="+")
    status = models.CharField(
        _("status"), max_length=12, choices=PortingStatus.choices, default=PortingStatus.OFFERED
    )
    offered_at = models.DateTimeField(_("offered"))
    accepted_at = models.DateTimeField(_("accepted"), null=True)
    ported_at = models.DateTimeField(_("ported"), null=True)
    reconciled_at = models.DateTimeField(_("reconciled"), null=True)
    note = models.CharField(_("note"), max_length=500, blank=True)
    history = history()

    member_path = "transferor"
    other_member_path = "transferee"

    class Meta:
        verbose_name = _("porting")
        constraints = [
            models.CheckConstraint(name="two_members", condition=~Q(transferor=F("transferee"))),
            models.CheckConstraint(
                name="consent_in_writing", condition=~Q(basis="consent", consent=None)
            ),
        ]

    def __str__(self) -> str:
        names = {"number": self.pk, "transferor": self.transferor, "transferee": self.transferee}
        return str(_("Porting %(number)s from %(transferor)s to %(transferee)s")) % names

    @property
    def is_house_led(self) -> bool:
        return self.basis != Basis.CONSENT

    @property
    def reference(self) -> str:
        """That of its ledger entry and of its position transfer."""
        return f"porting:{self.pk}"


class PortedAccount(Tracked, models.Model):
    """An account in a porting, and the transferee's account that takes what it has."""

    porting = models.ForeignKey(Porting, models.PROTECT, related_name="accounts")
    source = models.ForeignKey(Account, models.PROTECT, related_name="+")
    target = models.ForeignKey(Account, models.PROTECT, null=True, related_name="+")
    history = history()

    class Meta:
        verbose_name = _("ported account")
        constraints = [models.UniqueConstraint(name="ported_once", fields=["porting", "source"])]

    def __str__(self) -> str:
        return f"{self.source} → {self.target or '?'}"
