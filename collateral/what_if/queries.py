"""One account with trades, collateral and price moves supposed."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext as _

from clearing_portal.figures import amount
from clearing_portal.marketdata.models import Asset, Contract
from clearing_portal.markets import Market
from clearing_portal.money import ZERO
from clearing_portal.obligations.queries import unsettled
from clearing_portal.refusals import Refusal
from clearing_portal.snapshots import one_snapshot
from collateral.calls.queries import owed_by_account
from collateral.margin.assessment import assess
from collateral.margin.calculation import Cover, Exposure
from collateral.margin.queries import maintenance_ratios
from collateral.movements import checks
from collateral.replacement.checks import check_not_named
from collateral.replacement.queries import excluded_assets
from collateral.valuation.basis import basis_now
from collateral.valuation.regimes import Regime
from collateral.what_if.bases import ComingDayEnd
from collateral.what_if.calculation import with_holdings, with_trade
from collateral.what_if.prices import Move, NewPrice, new_prices
from collateral.what_if.projection import Projection, book_of, project
from members.accounts.models import Account
from settlement.trades.feeds import LARGEST_TRADE, MOST_UNITS

LARGEST_COLLATERAL = 10**24  # beyond it, the kuruş no longer fit in a Decimal's 28 digits


class SupposedTrade(NamedTuple):
    contract: Contract
    quantity: int  # negative for a sale
    price: Decimal | None


class SupposedMovement(NamedTuple):
    asset: Asset
    quantity: Decimal  # negative for a withdrawal


@dataclass(frozen=True)
class Scenario:
    account: Account
    trades: Sequence[SupposedTrade] = ()
    collateral: Sequence[SupposedMovement] = ()
    prices: Sequence[Move] = ()


@dataclass(frozen=True)
class Outlook:
    """An account at this moment, and at the coming day end."""

    now: Cover
    projection: Projection
    maintenance_ratio: Decimal | None  # None where there is no maintenance level

    @property
    def day_end(self) -> Cover:
        return self.projection.covers[self.now.exposure.account_id]

    @property
    def additional_account(self) -> Cover | None:
        covers = self.projection.covers.values()
        return next((c for c in covers if c.exposure.regime == Regime.ADDITIONAL), None)


@dataclass(frozen=True)
class WhatIf:
    account: Account
    before: Outlook
    after: Outlook
    trades: Sequence[SupposedTrade]  # each with the price that was used
    prices: Sequence[NewPrice]
    warnings: Sequence[str]


def what_if(scenario: Scenario) -> WhatIf:
    """Trades and movements come first, and then the prices move."""
    account = scenario.account
    with one_snapshot():
        basis = ComingDayEnd.after(basis_now())
        accounts = Account.objects.filter(member=account.member_id)
        book = {each.account_id: each for each in book_of(accounts, basis, [account.pk])}
        trades = _priced(scenario, basis)
        changed = with_holdings(book[account.pk], _movements(scenario, book[account.pk], basis))
        for contract, quantity, price in trades:
            changed = with_trade(changed, contract.pk, quantity, price or ZERO)
        supposed = book | {account.pk: changed}
        held = {each.contract_id for exposure in supposed.values() for each in exposure.positions}
        prices, warnings = new_prices(scenario.prices, held, basis)
        moved = basis.assuming({each.code: each.after for each in prices})
        before, after = _outlook(account, book, basis), _outlook(account, supposed, moved)
        owed = unsettled().filter(account=account.pk)
        warnings += _remarks(scenario, after, owed_by_account(owed).get(account.code))
    return WhatIf(account, before, after, trades, prices, warnings)


def _outlook(account: Account, book: dict[int, Exposure], basis: ComingDayEnd) -> Outlook:
    exposure, ratio = book[account.pk], None
    if exposure.regime == Regime.VIOP_MARGIN and not exposure.exempt:
        ratios = maintenance_ratios(basis.present.rulebook[Market.VIOP])
        ratio = ratios.get(account.member_id, ZERO)
    # On a replacement notice's last day, its asset counts until the day end.
    excluded = excluded_assets(basis.present).get(account.pk, frozenset())
    now = assess([replace(exposure, excluded=excluded)], basis.present).covers[account.pk]
    projection = project(list(book.values()), basis)
    for cover in (now, *projection.covers.values()):
        _check_size(cover)
    return Outlook(now, projection, ratio)


def _check_size(cover: Cover) -> None:
    held = cover.exposure.holdings.items()
    if sum(cover.terms[asset].market_value(each) for asset, each in held) > LARGEST_COLLATERAL:
        message = _("The collateral of %s would be too large to value.") % cover.exposure.code
        raise Refusal("what_if.too_large", message)


def _priced(scenario: Scenario, basis: ComingDayEnd) -> list[SupposedTrade]:
    if scenario.trades and not scenario.account.takes_viop_positions:
        message = _("%s cannot hold VIOP positions.") % scenario.account.code
        raise Refusal("what_if.account", message, article="VIOP 15")
    known = basis.prices([trade.contract.code for trade in scenario.trades])
    trades = []
    for contract, quantity, price in scenario.trades:
        if contract.expiry < basis.day:
            raise Refusal("what_if.expired", _("%(code)s expired on %(expiry)s.") % vars(contract))
        if price is None and contract.code not in known:
            message = _("%s has no price yet. Give the trade one.") % contract.code
            raise Refusal("what_if.no_price", message)
        price = price or known[contract.code].value
        units = abs(quantity) * contract.multiplier
        if units > MOST_UNITS or units * price > LARGEST_TRADE:
            message = _("The trade in %s is larger than any that can be cleared.") % contract.code
            raise Refusal("what_if.too_large", message)
        trades.append(SupposedTrade(contract, quantity, price))
    return trades


def _movements(scenario: Scenario, exposure: Exposure, basis: ComingDayEnd) -> dict[str, Decimal]:
    """What could never be booked is refused. The hours and the free account are left aside."""
    change: dict[str, Decimal] = defaultdict(Decimal)
    for asset, quantity in scenario.collateral:
        checks.check_lot(asset, abs(quantity), checks.rules_for(scenario.account, basis.day))
        if quantity > 0:
            checks.check_eligible(scenario.account, asset, basis.day)
            check_not_named(scenario.account, asset)
        change[asset.code] += quantity
    for code, quantity in change.items():
        held = max(exposure.holdings.get(code, ZERO), ZERO)
        if -quantity > held:
            message = _("%(account)s holds only %(held)s.")
            names = {"account": exposure.code, "held": amount(held, code)}
            raise Refusal("what_if.not_held", message % names)
    return change


def _remarks(scenario: Scenario, after: Outlook, owed: Decimal | None) -> list[str]:
    remarks = []
    if gaps := after.day_end.gaps:
        text = _("The account cannot be margined: there is no price or risk array for %s.")
        remarks.append(text % ", ".join(sorted(gap.code for gap in gaps)))
    if owed:
        text = _(
            "%s is unpaid on earlier calls. What is still unpaid at the day end is part of the "
            "call shown here, and is not called a second time."
        )
        remarks.append(text % amount(owed))
    if any(each.quantity < 0 for each in scenario.collateral):
        short = after.now.short_for_withdrawal
        if owed or short is None or short.deficit:
            text = _("The withdrawal would be refused while the account is short or has a call.")
            remarks.append(text)
    use = after.projection.uses.get(scenario.account.member_id)
    if use and use.unmargined:
        text = _(
            "Accounts that cannot be margined: %s. Each counts against the risk limit with its "
            "last day-end requirement, if it has one."
        )
        remarks.append(text % use.unmargined)
    return remarks
