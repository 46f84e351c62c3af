from django.db import models
from django.utils.translation import gettext_lazy as _


class AssetClass(models.TextChoices):
    CURRENCY = "currency", _("Currency")
    GDDS = "gdds", _("Government debt security")
    EUROBOND = "eurobond", _("Eurobond")
    LEASE_CERTIFICATE = "lease_certificate", _("Lease certificate")
    PSDS = "psds", _("Private sector debt security")
    ABS = "abs", _("Asset-backed security")
    SHARE_BIST30 = "share_bist30", _("Share in BIST 30")
    SHARE_BIST100 = "share_bist100", _("Share in BIST 100")
    SHARE = "share", _("Other share")
    EXCHANGE_SHARE = "exchange_share", _("Borsa İstanbul share")
    EQUITY_FUND = "equity_fund", _("Equity fund")
    DEBT_FUND = "debt_fund", _("Debt fund")
    MONEY_FUND = "money_fund", _("Money market fund")
    GOLD = "gold", _("Gold, in grams")
    GOLD_CERTIFICATE = "gold_certificate", _("The Mint's gold certificate")
    ETF = "etf", _("Exchange-traded fund")


# Priced per 100 nominal, and redeemed at maturity.
DEBT_SECURITIES = frozenset(
    {
        AssetClass.GDDS,
        AssetClass.EUROBOND,
        AssetClass.LEASE_CERTIFICATE,
        AssetClass.PSDS,
        AssetClass.ABS,
    }
)


TREASURY_PAPER = frozenset({AssetClass.GDDS, AssetClass.EUROBOND, AssetClass.LEASE_CERTIFICATE})
FUNDS = frozenset({AssetClass.EQUITY_FUND, AssetClass.DEBT_FUND, AssetClass.MONEY_FUND})
# These count under the group of what they follow (Debt 50(8); VIOP 44(7)).
TRACKERS = frozenset({AssetClass.ETF, AssetClass.GOLD_CERTIFICATE})


class ContractKind(models.TextChoices):
    FUTURE = "future", _("Future")
    CALL = "call", _("Call option")
    PUT = "put", _("Put option")


class SettlementMethod(models.TextChoices):
    CASH = "cash", _("Cash")
    PHYSICAL = "physical", _("Physical")


class RateSource(models.TextChoices):
    BIST_REPO = "bist_repo", _("Borsa İstanbul repo market")
    CBRT_INTERBANK = "cbrt_interbank", _("Central bank interbank market")
    TAKASBANK_MONEY_MARKET = "takasbank_money_market", _("Takasbank money market")
