from collections.abc import Collection, Mapping
from decimal import Decimal

from clearing_portal.marketdata.classes import DEBT_SECURITIES, AssetClass
from clearing_portal.marketdata.models import Asset
from clearing_portal.marketdata.quotes import Quote
from clearing_portal.money import LIRA
from clearing_portal.rulebook.rules import Rules
from collateral.valuation.basis import Basis
from collateral.valuation.calculation import Bar, CollateralTable, Haircut, Limit, Terms
from collateral.valuation.eligibility import AssetFacts, haircut_or_bar
from collateral.valuation.regimes import PLACES, Regime
from members.institutions.models import Member


def table_of(regime: Regime, rulebook: Mapping[str, Rules]) -> CollateralTable:
    """A regime accepts the groups that it has a limit for."""
    market, prefix, (haircut_market, haircut_key) = PLACES[regime]
    rules, for_haircuts = rulebook[market], rulebook[haircut_market]
    limits = {
        row["group"]: Limit(
            Decimal(row["limit"]), Decimal(row["sub_limit"]) if "sub_limit" in row else None
        )
        for row in rules.table(f"{prefix}.limits")
    }
    haircuts = tuple(
        Haircut(
            row["class"],
            row.get("currency"),
            row.get("years", 0),
            row["group"],
            Decimal(row["counts"]),
        )
        for row in for_haircuts.table(haircut_key)
        if row["group"] in limits
    )
    # The additional margin account's list names no exchange-traded funds (Debt 42(7)).
    tracked = () if regime == Regime.ADDITIONAL else rules.table("collateral.tracked_classes")
    share = f"{prefix}.try_share"
    return CollateralTable(
        haircuts,
        limits,
        try_share=rules.number_or_zero(share),
        abs_issuers=[row["issuer"] for row in rules.table("collateral.abs_issuers")],
        abs_ratings=[row["rating"] for row in rules.table("collateral.abs_ratings")],
        tracked_classes=[row["class"] for row in tracked],
        haircut_article=for_haircuts.article(haircut_key),
        limit_article=rules.article(f"{prefix}.limits"),
        try_share_article=rules.article(share) if share in rules else "",
    )


def facts_of(asset: Asset) -> AssetFacts:
    return AssetFacts(*(getattr(asset, name) for name in AssetFacts._fields))


def groups_by_issuer() -> dict[str, str]:
    """An issuer is in the capital group that any of its paper names, or that it has as a member."""
    known = dict(Member.objects.exclude(capital_group="").values_list("code", "capital_group"))
    named = Asset.objects.exclude(issuer="").exclude(capital_group="").order_by("pk")
    known.update(named.values_list("issuer", "capital_group"))
    return known


def valuation_terms(
    codes: Collection[str], table: CollateralTable, basis: Basis
) -> dict[str, Terms]:
    """The price, exchange rate and haircut of each asset, and of the lira."""
    codes, day = {*codes, LIRA}, basis.day
    prices, rates, horizon = basis.prices(codes), basis.rates, basis.redemption_horizon
    terms = {}
    for asset in Asset.objects.filter(pk__in=codes):
        kept = basis.asset_facts.get(asset.code)
        facts = AssetFacts(*kept) if kept else facts_of(asset)
        row = haircut_or_bar(table, facts, asset.currency, asset.maturity, day)
        is_money = asset.asset_class == AssetClass.CURRENCY
        terms[asset.code] = Terms(
            haircut=None if isinstance(row, Bar) else row,
            price=Quote(Decimal(1), day) if is_money else prices.get(asset.code),
            per=100 if asset.asset_class in DEBT_SECURITIES else 1,
            rate=rates.get(asset.currency),
            redeemed=bool(asset.maturity and asset.maturity <= horizon),
            bar=row if isinstance(row, Bar) else None,
            asset_class=facts.asset_class,
        )
    return terms
