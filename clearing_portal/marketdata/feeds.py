from clearing_portal.loading.registry import register, register_xml
from clearing_portal.marketdata import price_feeds, reference_feeds
from clearing_portal.marketdata.bulletin import Bulletin
from clearing_portal.marketdata.intraday_feed import IntradayPrices

INSTRUMENTS = register(reference_feeds.Instruments())
CONTRACTS = register(reference_feeds.Contracts())
PRICES = register(price_feeds.Prices())
INTRADAY_PRICES = register(IntradayPrices())
EXCHANGE_RATES = register(price_feeds.ExchangeRates())
OVERNIGHT_RATES = register(price_feeds.OvernightRates())
register_xml(Bulletin())
