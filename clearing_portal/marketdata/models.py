from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.scoping import PUBLIC
from clearing_portal.audit.history import Tracked, history
from clearing_portal.loading.dated import Dated
from clearing_portal.marketdata.classes import (
    AssetClass,
    ContractKind,
    RateSource,
    SettlementMethod,
)


class Asset(Tracked, models.Model):
    """Anything that the ledger can hold: a currency, a security or gold."""

    code = models.CharField(_("code"), max_length=64, primary_key=True)
    name = models.CharField(_("name"), max_length=200, blank=True)
    asset_class = models.CharField(_("class"), max_length=24, choices=AssetClass.choices)
    currency = models.CharField(_("currency"), max_length=3)
    maturity = models.DateField(_("maturity"), null=True, blank=True)
    capital_group = models.CharField(_("issuer's capital group"), max_length=200, blank=True)
    issuer = models.CharField(_("issuer"), max_length=64, blank=True)
    rating = models.CharField(_("rating"), max_length=8, blank=True)
    treasury_owned = models.BooleanField(_("issued by a Treasury-owned bank"), default=False)
    stripped = models.BooleanField(_("stripped"), default=False)
    underlying = models.CharField(
        _("class that it follows"), max_length=24, choices=AssetClass.choices, blank=True
    )

    history = history()
    member_path = PUBLIC

    class Meta:
        verbose_name = _("instrument")

    def __str__(self) -> str:
        return self.code


class Contract(Tracked, models.Model):
    """A future or an option. Its terms never change, so past runs can be worked again."""

    code = models.CharField(_("code"), max_length=64, unique=True)
    name = models.CharField(_("name"), max_length=200, blank=True)
    group = models.CharField(_("product group"), max_length=64, db_index=True)
    kind = models.CharField(_("kind"), max_length=8, choices=ContractKind.choices)
    expiry = models.DateField(_("expiry"))
    strike = models.DecimalField(_("strike"), max_digits=20, decimal_places=8, null=True)
    multiplier = models.DecimalField(_("multiplier"), max_digits=20, decimal_places=8)
    settlement = models.CharField(_("settlement"), max_length=8, choices=SettlementMethod.choices)
    history = history()

    member_path = PUBLIC

    class Meta:
        verbose_name = _("contract")
        constraints = [
            models.CheckConstraint(
                name="contract_terms",
                condition=Q(multiplier__gt=0)
                & (Q(kind="future", strike=None) | Q(kind__in=["call", "put"], strike__gt=0)),
            )
        ]

    def __str__(self) -> str:
        return self.code

    @property
    def is_option(self) -> bool:
        return self.kind != ContractKind.FUTURE


class Price(Dated):
    """Of a contract, an instrument or a product group's underlying."""

    code = models.CharField(max_length=64)
    price = models.DecimalField(max_digits=20, decimal_places=8)

    class Meta(Dated.Meta):
        verbose_name = _("price")
        indexes = [models.Index(fields=["code", "-date"]), models.Index(fields=["date"])]
        constraints = [models.CheckConstraint(name="price_positive", condition=Q(price__gt=0))]

    def __str__(self) -> str:
        return f"{self.code} {self.date}"


class IntradayPrice(Dated):
    """A price during the day. For a currency it is the interbank market's mid, in TRY."""

    at = models.DateTimeField()
    code = models.CharField(max_length=64)
    price = models.DecimalField(max_digits=20, decimal_places=8)

    class Meta(Dated.Meta):
        verbose_name = _("intraday price")
        indexes = [models.Index(fields=["date", "code", "-at"])]

    def __str__(self) -> str:
        return f"{self.code} {self.at}"


class ExchangeRate(Dated):
    """TRY for one unit."""

    currency = models.CharField(max_length=3)
    buying = models.DecimalField(max_digits=20, decimal_places=10)
    selling = models.DecimalField(max_digits=20, decimal_places=10, null=True)

    class Meta(Dated.Meta):
        verbose_name = _("exchange rate")
        indexes = [models.Index(fields=["currency", "-date"])]

    def __str__(self) -> str:
        return f"{self.currency} {self.date}"


class OvernightRate(Dated):
    """In percent."""

    source = models.CharField(max_length=32, choices=RateSource.choices)
    rate = models.DecimalField(max_digits=12, decimal_places=6)

    class Meta(Dated.Meta):
        verbose_name = _("overnight rate")

    def __str__(self) -> str:
        return f"{self.source} {self.date}"
