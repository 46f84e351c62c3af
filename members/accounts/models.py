from django.db import models
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.history import Tracked, history
from clearing_portal.ledger.models import LedgerAccount
from clearing_portal.markets import Market
from members.institutions.models import Member


class AccountType(models.TextChoices):
    PORTFOLIO = "portfolio", _("Portfolio")
    CLIENT = "client", _("Client")
    OMNIBUS = "omnibus", _("Omnibus")
    FREE = "free", _("Free")
    ADDITIONAL = "additional", _("Additional margin")
    FUND = "fund", _("Guarantee fund")
    MEMBERSHIP = "membership", _("Membership collateral")


# Each keeps its own positions and its own collateral, apart from all others (VIOP 17).
POSITION_TYPES = (AccountType.PORTFOLIO, AccountType.CLIENT, AccountType.OMNIBUS)


class Account(Tracked, models.Model):
    """A member's account. It shares its number with the ledger account that holds its assets."""

    ledger_account = models.OneToOneField(
        LedgerAccount, models.PROTECT, primary_key=True, related_name="account"
    )
    code = models.CharField(_("code"), max_length=64, unique=True)
    name = models.CharField(_("name"), max_length=200, blank=True)
    member = models.ForeignKey(Member, models.PROTECT, related_name="accounts")
    market = models.CharField(_("market"), max_length=32, choices=Market.choices, blank=True)
    type = models.CharField(_("type"), max_length=16, choices=AccountType.choices)
    history = history()

    member_path = "member"

    class Meta:
        verbose_name = _("account")

    def __str__(self) -> str:
        return self.code

    @property
    def takes_viop_positions(self) -> bool:
        return self.market == Market.VIOP and self.type in POSITION_TYPES
