"""The deposit that raises an account's collateral value to a target with the least cash.

No asset ever lowers the value, and each raises every group's cap. So the least TRY is that which
suffices along with everything else on offer. The other assets are then cut back.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from math import ceil

from clearing_portal.marketdata.classes import AssetClass
from clearing_portal.money import KURUS, LIRA, ZERO
from collateral.margin.calculation import Cover
from collateral.movements.calculation import Lots, fewest

Steps = dict[str, int]  # by asset
# One cut takes about this share of what is still in the deposit. Finer is slower.
FINENESS = 16


def least_cash_deposit(
    cover: Cover, offered: Mapping[str, Lots], *, target: Decimal, least_lira: Decimal = ZERO
) -> dict[str, Decimal]:
    """TRY is not on offer: it is as much as it takes. No quantity can be one step smaller."""
    useful = {asset: lots for asset, lots in offered.items() if _has_value(cover, asset)}
    # TRY counts in full, so the whole gap in TRY always suffices.
    lira = Lots(max(target - cover.valuation.value, least_lira, ZERO) + KURUS, KURUS)
    search = _Search(cover, {**useful, LIRA: lira}, target)
    steps = search.trimmed({asset: lots.steps for asset, lots in search.lots.items()}, [LIRA])
    steps[LIRA] = max(steps[LIRA], ceil(least_lira / KURUS))

    # Foreign currency is nearly cash, and is spared before securities are.
    money = {a for a in useful if cover.terms[a].asset_class == AssetClass.CURRENCY}
    for assets in (sorted(money), sorted(useful.keys() - money)):
        steps = search.trimmed(search.thinned(steps, assets), assets)
    return {asset: search.lots[asset].quantity(n) for asset, n in steps.items() if n}


def _has_value(cover: Cover, asset: str) -> bool:
    return cover.value_of({asset: Decimal(1)}).total > 0


@dataclass(frozen=True)
class _Search:
    cover: Cover
    lots: Mapping[str, Lots]
    target: Decimal

    def value(self, steps: Steps) -> Decimal:
        holdings = dict(self.cover.exposure.holdings)
        for asset, count in steps.items():
            if count:
                holdings[asset] = holdings.get(asset, ZERO) + self.lots[asset].quantity(count)
        return self.cover.value_of(holdings).value

    def cost(self, steps: Steps, assets: Collection[str]) -> Decimal:
        terms = self.cover.terms
        return sum((terms[a].market_value(self.lots[a].quantity(steps[a])) for a in assets), ZERO)

    def trimmed(self, steps: Steps, assets: Sequence[str]) -> Steps:
        """Lower each in turn as far as it goes."""
        for asset in assets:
            steps = steps | {asset: self._fewest(steps, asset)}
        return steps

    def _fewest(self, steps: Steps, asset: str) -> int:
        return fewest(steps[asset], lambda n: self.value(steps | {asset: n}) >= self.target)

    def thinned(self, steps: Steps, assets: Sequence[str]) -> Steps:
        """Cut little by little where the least value is lost for the market value that is freed.

        Taking out one asset after another would leave a lopsided rest, which the limits punish.
        """
        size = self.cost(steps, assets)
        while size >= 1 and (left := [asset for asset in assets if steps[asset]]):
            size = min(size, self.cost(steps, left) / FINENESS)
            now, ranked = self.value(steps), []
            for cut in self._cuts(steps, left, size):
                if (value := self.value(steps | cut)) >= self.target:
                    freed = self.cost(steps, cut) - self.cost(cut, cut)
                    ranked.append(((now - value) / freed, cut))
            if not ranked:
                size /= 2
            # Among many assets, several cuts are made on one ranking.
            ranked.sort(key=lambda pair: pair[0])
            for _loss, cut in ranked[: 1 + len(left) // 8]:
                fewer = steps | {asset: min(count, steps[asset]) for asset, count in cut.items()}
                if self.value(fewer) >= self.target:
                    steps = fewer
        return steps

    def _cuts(self, steps: Steps, assets: Sequence[str], size: Decimal) -> Iterator[Steps]:
        """Of each asset alone, and of each group evenly, which keeps its sub-group limits met."""
        groups = defaultdict(list)
        for asset in assets:
            if haircut := self.cover.terms[asset].haircut:
                groups[haircut.group].append(asset)
        alone = [[asset] for asset in assets]
        for together in (*alone, *(group for group in groups.values() if len(group) > 1)):
            share = min(size / self.cost(steps, together), Decimal(1))
            yield {asset: steps[asset] - ceil(steps[asset] * share) for asset in together}
