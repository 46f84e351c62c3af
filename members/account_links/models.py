from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.history import Tracked, history
from members.accounts.models import Account
from members.institutions.models import Member


class LinkStatus(models.TextChoices):
    PENDING = "pending", _("Awaiting the custodian")
    ACTIVE = "active", _("Active")
    ENDED = "ended", _("Ended")


class AccountLink(Tracked, models.Model):
    """The custody account in which a trading account's trades land (VIOP 15(2)).

    `custody_code` is what the trading member wrote. Only the custodian's acceptance looks it up,
    so that asking for a link tells nothing of another member's accounts.
    """

    account = models.ForeignKey(Account, models.PROTECT, related_name="links")
    custodian = models.ForeignKey(Member, models.PROTECT, related_name="+")
    custody_code = models.CharField(_("custody account"), max_length=64)
    custody_account = models.ForeignKey(Account, models.PROTECT, null=True, related_name="+")
    status = models.CharField(
        _("status"), max_length=8, choices=LinkStatus.choices, default=LinkStatus.PENDING
    )
    requested_at = models.DateTimeField(_("requested"))
    active_from = models.DateTimeField(_("active from"), null=True)
    trades_from = models.DateField(_("trades from"), null=True)
    ended_at = models.DateTimeField(_("ended"), null=True)
    history = history()

    member_path = "account__member"
    other_member_path = "custodian"

    class Meta:
        verbose_name = _("account link")
        constraints = [
            models.UniqueConstraint(
                name="one_custody_account", fields=["account"], condition=~Q(status="ended")
            ),
            models.CheckConstraint(
                name="active_link_has_custody",
                condition=~Q(status="active") | Q(custody_account__isnull=False),
            ),
        ]

    def __str__(self) -> str:
        return f"{self.account} → {self.custody_code}"
