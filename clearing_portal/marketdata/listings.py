from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from clearing_portal.access.roles import EVERYONE
from clearing_portal.figures import Figure
from clearing_portal.marketdata import classes
from clearing_portal.marketdata.models import (
    Asset,
    Contract,
    ExchangeRate,
    IntradayPrice,
    OvernightRate,
    Price,
)
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, Related, register

DATE = Column("date", _("Date"), Figure.DATE, filter=True)
LOADED = Column("loaded_at", _("Loaded"), Figure.MOMENT, "load__at", link=("files", "load_id"))


class DatedListing(Listing):
    """A correction stands above the value that it replaced."""

    roles = EVERYONE
    ordering: Sequence[str] = ("-date", "-load")
    has_detail = False
    empty = _("Nothing has been loaded yet.")


@register
class Contracts(Listing):
    name = "contracts"
    title = _("Contracts")
    model = Contract
    roles = EVERYONE
    menu = (Menu.MARKET, 10)
    ordering = ("code",)
    lookup = "code"
    search = ("code", "name")
    empty = _("Contracts come from a contracts file or a risk file.")
    columns = (
        Column("code", _("Contract"), Figure.CODE, link=("contracts", "code")),
        Column("name", _("Name"), listed=False),
        Column("group", _("Group"), Figure.CODE, filter=True),
        Column("kind", _("Kind"), choices=classes.ContractKind, filter=True),
        Column("expiry", _("Expiry"), Figure.DATE),
        Column("strike", _("Strike"), Figure.NUMBER),
        Column("multiplier", _("Multiplier"), Figure.NUMBER),
        Column("settlement", _("Settlement"), choices=classes.SettlementMethod),
    )
    related = [Related("prices", code="code")]


@register
class Instruments(Listing):
    name = "instruments"
    title = _("Instruments")
    model = Asset
    roles = EVERYONE
    menu = (Menu.MARKET, 20)
    ordering = ("code",)
    lookup = "code"
    search = ("code", "name")
    columns = (
        Column("code", _("Instrument"), Figure.CODE, link=("instruments", "code")),
        Column("name", _("Name")),
        Column("class", _("Class"), path="asset_class", choices=classes.AssetClass, filter=True),
        Column("currency", _("Currency"), Figure.CODE, filter=True),
        Column("maturity", _("Maturity"), Figure.DATE),
        Column("capital_group", _("Issuer's capital group")),
        Column("issuer", _("Issuer"), Figure.CODE, listed=False),
        Column("rating", _("Rating"), Figure.CODE, listed=False),
        Column("treasury_owned", _("Issued by a Treasury-owned bank"), Figure.FLAG, listed=False),
        Column("stripped", _("Stripped"), Figure.FLAG, listed=False),
        Column("underlying", _("Follows"), choices=classes.AssetClass, listed=False),
    )
    related = [Related("prices", code="code")]


@register
class Prices(DatedListing):
    name = "prices"
    title = _("Prices")
    model = Price
    menu = (Menu.MARKET, 30)
    links = (("intraday-prices", _("Intraday prices")),)
    search = ("code",)
    columns = (
        DATE,
        Column("code", _("Code"), Figure.CODE, filter=True),
        Column("price", _("Price"), Figure.QUANTITY),
        LOADED,
    )


@register
class IntradayPrices(DatedListing):
    name = "intraday-prices"
    title = _("Intraday prices")
    model = IntradayPrice
    ordering = ("-at",)
    search = ("code",)
    columns = (
        Column("at", _("Time"), Figure.MOMENT, filter=True),
        Column("code", _("Code"), Figure.CODE, filter=True),
        Column("price", _("Price"), Figure.QUANTITY),
        LOADED,
    )


@register
class ExchangeRates(DatedListing):
    name = "exchange-rates"
    title = _("Exchange rates")
    model = ExchangeRate
    menu = (Menu.MARKET, 40)
    columns = (
        DATE,
        Column("currency", _("Currency"), Figure.CODE, filter=True),
        Column("buying", _("Buying, TRY"), Figure.NUMBER),
        Column("selling", _("Selling, TRY"), Figure.NUMBER),
        LOADED,
    )


@register
class OvernightRates(DatedListing):
    name = "overnight-rates"
    title = _("Overnight rates")
    model = OvernightRate
    menu = (Menu.MARKET, 50)
    columns = (
        DATE,
        Column("source", _("Source"), choices=classes.RateSource, filter=True),
        Column("rate", _("Rate, percent"), Figure.NUMBER),
        LOADED,
    )
