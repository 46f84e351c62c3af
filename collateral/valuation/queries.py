from collections.abc import Collection, Mapping
from decimal import Decimal

from clearing_portal.marketdata import queries as marketdata
from clearing_portal.marketdata.classes import DEBT_SECURITIES, AssetClass
from clearing_portal.marketdata.models import Asset
from clearing_portal.marketdata.quotes import Quote
from clearing_portal.money import LIRA
from clearing_portal.rulebook.rules import Rules
from collateral.valuation.calculation import CollateralTable, Haircut, Limit, Terms


def margin_table(rules: Rules) -> CollateralTable:
    haircuts = tuple(
        Haircut(
            row["class"],
            row.get("currency"),
            row.get("years", 0),
            row["group"],
            Decimal(row["counts"]),
        )
        for row in rules.table("margin.haircuts")
    )
    limits = {
        row["group"]: Limit(
            Decimal(row["limit"]), Decimal(row["sub_limit"]) if "sub_limit" in row else None
        )
        for row in rules.table("margin.limits")
    }
    return CollateralTable(haircuts, limits)


def classes_of(codes: Collection[str]) -> dict[str, str]:
    """Each asset's class now, and the lira's. A share's class changes with the indices."""
    return dict(Asset.objects.filter(pk__in={*codes, LIRA}).values_list("pk", "asset_class"))


def valuation_terms(
    classes: Mapping[str, str], rules: Rules, *, day_end: bool, version: int | None = None
) -> dict[str, Terms]:
    """The latest prices and the central bank's buying rates, with each asset's haircut."""
    day, table = rules.day, margin_table(rules)
    prices = marketdata.prices(classes, day, version)
    rates = marketdata.buying_rates(day, version)
    # A bond counts nothing from the end of the business day before redemption (VIOP 44(3)).
    horizon = day
    if day_end:
        horizon = rules.calendar.known_before(rules.hour("hours.day_end")).next_business_day(day)
    return {
        asset.code: Terms(
            haircut=table.haircut(classes[asset.code], asset.currency, asset.maturity, day),
            price=Quote(Decimal(1), day)
            if asset.asset_class == AssetClass.CURRENCY
            else prices.get(asset.code),
            per=100 if asset.asset_class in DEBT_SECURITIES else 1,
            rate=rates.get(asset.currency),
            redeemed=bool(asset.maturity and asset.maturity <= horizon),
        )
        for asset in Asset.objects.filter(pk__in=classes)
    }
