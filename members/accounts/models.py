from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from clearing_portal.audit.history import Tracked, history
from clearing_portal.ledger.models import LedgerAccount
from clearing_portal.markets import Market
from members.institutions.models import Member, Membership
from members.investors.models import Investor
from members.trading_institutions.models import TradingInstitution


class AccountType(models.TextChoices):
    PORTFOLIO = "portfolio", _("Portfolio")
    CLIENT = "client", _("Client")
    OMNIBUS = "omnibus", _("Omnibus")
    MARKET_MAKER = "market_maker", _("Market maker")
    TECHNICAL = "technical", _("Technical")
    FREE = "free", _("Free")
    ADDITIONAL = "additional", _("Additional margin")
    FUND = "fund", _("Guarantee fund")
    MEMBERSHIP = "membership", _("Membership collateral")


class AccountFunction(models.TextChoices):
    """Whether an account trades, keeps positions and collateral, or does both (VIOP 15)."""

    COMBINED = "combined", _("Trading and custody")
    TRADING = "trading", _("Trading")
    CUSTODY = "custody", _("Custody")


CLIENT_TYPES = (AccountType.CLIENT, AccountType.OMNIBUS)
# Those that a member asks for. The others come with a membership.
OPENED_TYPES = (AccountType.PORTFOLIO, *CLIENT_TYPES, AccountType.MARKET_MAKER)
# Each keeps its own positions and its own collateral, apart from all others (VIOP 17).
POSITION_TYPES = (*OPENED_TYPES, AccountType.TECHNICAL)
HOLDING_FUNCTIONS = (AccountFunction.COMBINED, AccountFunction.CUSTODY)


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
    # Empty for an account that has nothing to do with positions.
    function = models.CharField(
        _("function"), max_length=8, choices=AccountFunction.choices, blank=True
    )
    ccp = models.BooleanField(_("CCP service"), default=True)
    institution = models.ForeignKey(
        TradingInstitution,
        models.PROTECT,
        null=True,
        related_name="accounts",
        verbose_name=_("trading institution"),
    )
    investor = models.ForeignKey(Investor, models.PROTECT, null=True, related_name="accounts")
    # Empty for opening data.
    trades_from = models.DateField(_("trades from"), null=True)
    closed_at = models.DateTimeField(_("closed"), null=True)
    history = history()

    member_path = "member"

    class Meta:
        verbose_name = _("account")
        constraints = [
            models.CheckConstraint(
                name="investor_of_a_client", condition=Q(investor=None) | Q(type="client")
            ),
            models.CheckConstraint(
                name="non_ccp_in_debt", condition=Q(ccp=True) | Q(market="debt")
            ),
        ]

    def __str__(self) -> str:
        return self.code

    @property
    def holds_positions(self) -> bool:
        return self.type in POSITION_TYPES and self.function in HOLDING_FUNCTIONS

    @property
    def takes_viop_positions(self) -> bool:
        return self.market == Market.VIOP and self.holds_positions


class AccountPermissions(Tracked, models.Model):
    """What the clearing house lets a member open in one market. With no row, the defaults hold."""

    membership = models.OneToOneField(Membership, models.PROTECT, related_name="+")
    omnibus = models.BooleanField(_("may open omnibus accounts"), default=True)
    market_maker = models.BooleanField(_("is a market maker"), default=False)
    grounds = models.CharField(_("grounds"), max_length=500)
    history = history()

    member_path = "membership__member"

    class Meta:
        verbose_name = verbose_name_plural = _("account permissions")

    def __str__(self) -> str:
        return str(self.membership)
