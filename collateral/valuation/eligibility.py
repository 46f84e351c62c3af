"""Whether an asset is accepted, and under which row of a table (Debt 50; VIOP 44, 55)."""

from datetime import date
from typing import NamedTuple

from clearing_portal.marketdata.classes import TRACKERS, TREASURY_PAPER, AssetClass
from clearing_portal.money import LIRA
from collateral.valuation.calculation import Bar, CollateralTable, Haircut


class AssetFacts(NamedTuple):
    """What can change about an asset, and bears on its value. A run keeps these."""

    asset_class: str
    issuer: str = ""
    rating: str = ""
    stripped: bool = False
    underlying: str = ""


def haircut_or_bar(
    table: CollateralTable, facts: AssetFacts, currency: str, maturity: date | None, day: date
) -> Haircut | Bar:
    if facts.stripped:
        return Bar.STRIPPED
    if facts.asset_class in TRACKERS:
        return _of_underlying(table, facts)
    haircut = table.haircut(facts.asset_class, currency, maturity, day)
    if haircut is None:
        return Bar.CLASS
    # Paper that was loaded with no issuer or rating is taken on the operators' word.
    if facts.asset_class == AssetClass.ABS:
        if facts.issuer and facts.issuer not in table.abs_issuers:
            return Bar.ISSUER
        if facts.rating and facts.rating not in table.abs_ratings:
            return Bar.RATING
    return haircut


def _of_underlying(table: CollateralTable, facts: AssetFacts) -> Haircut | Bar:
    """It has no maturity or currency of its own to choose a row by, so the lowest serves."""
    certificate = facts.asset_class == AssetClass.GOLD_CERTIFICATE
    underlying = AssetClass.GOLD if certificate else facts.underlying
    rows = [
        row
        for row in table.haircuts
        if row.asset_class == underlying
        and (row.asset_class, row.currency) != (AssetClass.CURRENCY, LIRA)
    ]
    if not rows or underlying not in table.tracked_classes:
        return Bar.CLASS
    return min(rows, key=lambda row: row.counts)


def counts_as_issuers_risk(asset_class: str, treasury_owned: bool) -> bool:
    """The Treasury's paper, and its banks', is outside the ban and the concentration limit."""
    return asset_class not in TREASURY_PAPER and not treasury_owned
