from collections.abc import Mapping
from datetime import date

from django.utils.translation import gettext as _

from clearing_portal.explanations import Line, Section, Table
from clearing_portal.figures import Figure, shown
from clearing_portal.marketdata.classes import DEBT_SECURITIES, FUNDS, AssetClass
from clearing_portal.marketdata.quotes import IntradayQuote
from clearing_portal.money import LIRA, ZERO
from collateral.valuation.calculation import Bar, CollateralTable, Limit, Terms, Valuation


def group_name(group: str) -> str:
    names = {
        "try": _("Turkish lira"),
        "currency": _("Foreign currency"),
        "share": _("Shares in BIST 100"),
        "gold": _("Gold"),
    }
    return names.get(group) or str(dict(AssetClass.choices).get(group, group))


def describe_bar(asset: str, bar: Bar) -> tuple[str, str]:
    """A sentence and its articles."""
    sentence, article = {
        Bar.CLASS: (
            _("%s is not accepted as collateral in this account."),
            "Debt 50(1); VIOP 44(1)",
        ),
        Bar.STRIPPED: (_("%s is stripped, and is not accepted."), "Debt 50(4); VIOP 44(3)"),
        Bar.ISSUER: (_("%s is not from an accepted issuer."), "Debt 50(9); VIOP 44(8)"),
        Bar.RATING: (_("%s is rated too low."), "Debt 50(9); VIOP 44(8)"),
        Bar.NOT_REPLACED: (_("%s was not replaced in time."), "VIOP 44(2)"),
    }[bar]
    return sentence % asset, article


def price_source(terms: Terms) -> str:
    """The kind of price that Debt 53 and VIOP 46 prescribe, and that was used."""
    if terms.asset_class == AssetClass.CURRENCY:
        if terms.haircut and terms.haircut.currency == LIRA:
            return ""
        intraday = isinstance(terms.rate, IntradayQuote)
        return _("Interbank mid") if intraday else _("Central bank's buying rate")
    if terms.price is None:
        return ""
    if terms.asset_class in FUNDS:
        return _("Issuer's price")
    if terms.asset_class in DEBT_SECURITIES:
        intraday = isinstance(terms.price, IntradayQuote)
        return _("Theoretical, intraday") if intraday else _("Theoretical or central bank's")
    return _("Last trade") if isinstance(terms.price, IntradayQuote) else _("Closing price")


def flags(asset: str, terms: Terms, day: date) -> list[str]:
    """Why a holding counts nothing, or rests on an old figure."""
    names = {"asset": asset}
    if terms.haircut is None:
        cause, article = describe_bar(asset, terms.bar or Bar.CLASS)
        return [
            _("%(cause)s It counts nothing (%(article)s).") % {"cause": cause, "article": article}
        ]
    if terms.redeemed:
        return [
            _("%(asset)s is at its redemption, and counts nothing (Debt 50(4); VIOP 44(3)).")
            % names
        ]
    if terms.price is None or terms.rate is None:
        return [_("%(asset)s has no price or no exchange rate, and counts nothing.") % names]
    return [
        sentence % {**names, "date": shown(Figure.DATE, quote.date)}
        for quote, sentence in (
            (terms.price, _("The price of %(asset)s is stale: it is that of %(date)s.")),
            (terms.rate, _("The exchange rate for %(asset)s is stale: it is that of %(date)s.")),
        )
        if quote.date < day
    ]


def explain_valuation(
    valuation: Valuation, terms: Mapping[str, Terms], table: CollateralTable, day: date
) -> Section:
    market_value = sum((holding.market_value for holding in valuation.holdings), ZERO)
    counted = sum((group.counts for group in valuation.groups), ZERO)
    lines = [
        Line(
            "market_value",
            _("Market value"),
            market_value,
            _("Quantity × price × exchange rate"),
            "Debt 53(1); VIOP 46(1)",
        ),
        Line(
            "haircuts",
            _("Lost to haircuts"),
            valuation.total - market_value,
            article=table.haircut_article,
        ),
        Line(
            "limits",
            _("Lost to composition limits"),
            counted - valuation.total,
            article=table.limit_article,
        ),
        Line(
            "negative_cash",
            _("Negative cash"),
            min(valuation.cash, ZERO),
            _("Deducted in full"),
            "VIOP 50(6)",
        ),
        Line("collateral", _("Collateral value"), valuation.value, total=True),
    ]
    warnings = [flag for h in valuation.holdings for flag in flags(h.asset, terms[h.asset], day)]
    tables = [_holdings(valuation, terms), _groups(valuation, table.limits)]
    return Section("collateral", _("The collateral"), lines, tables, warnings)


def _holdings(valuation: Valuation, terms: Mapping[str, Terms]) -> Table:
    columns = [
        ("asset", _("Asset"), Figure.CODE),
        ("quantity", _("Quantity"), Figure.QUANTITY),
        ("price", _("Price"), Figure.QUANTITY),
        ("per", _("Per"), Figure.COUNT),
        ("rate", _("Exchange rate"), Figure.NUMBER),
        ("source", _("Source"), Figure.TEXT),
        ("market_value", _("Market value"), Figure.LIRA),
        ("counts", _("Share that counts"), Figure.SHARE),
        ("value", _("After the haircut"), Figure.LIRA),
    ]
    rows = [
        (
            holding.asset,
            holding.quantity,
            each.price and each.price.value,
            each.per,
            each.rate and each.rate.value,
            price_source(each),
            holding.market_value,
            each.haircut and each.haircut.counts,
            holding.value,
        )
        for holding in valuation.holdings
        if (each := terms[holding.asset])
    ]
    return Table("holdings", _("Holdings"), columns, rows)


def _groups(valuation: Valuation, limits: Mapping[str, Limit]) -> Table:
    columns = [
        ("group", _("Group"), Figure.TEXT),
        ("value", _("After haircuts"), Figure.LIRA),
        ("limit", _("Group limit"), Figure.SHARE),
        ("cap", _("Cap"), Figure.LIRA),
        ("sub_limit", _("Sub-group limit"), Figure.SHARE),
        ("asset_cap", _("Cap on each asset"), Figure.LIRA),
        ("counts", _("Counts"), Figure.LIRA),
    ]
    rows = [
        (
            group_name(g.group),
            g.value,
            limits[g.group].group,
            g.cap,
            limits[g.group].asset,
            g.asset_cap,
            g.counts,
        )
        for g in valuation.groups
    ]
    note = _(
        "A group's cap is its limit × the total after haircuts. "
        "The cap on each asset is the sub-group limit × the capped group."
    )
    return Table("groups", _("Composition limits"), columns, rows, note)
