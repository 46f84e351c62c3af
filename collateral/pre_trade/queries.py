"""May this account send this order? (Debt 41; VIOP 31, 39, 40)"""

from dataclasses import replace
from decimal import Decimal
from typing import Any, NamedTuple

from django.db.models import Q
from django.utils.translation import gettext as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.scoping import visible
from clearing_portal.figures import Figure, shown
from clearing_portal.marketdata.classes import AssetClass
from clearing_portal.marketdata.models import Asset, Contract
from clearing_portal.markets import Market
from clearing_portal.money import LIRA, ZERO
from clearing_portal.snapshots import one_snapshot
from collateral.margin.assessment import assess
from collateral.margin.calculation import Cover
from collateral.margin.exposures import exposure_of
from collateral.margin.queries import maintenance_ratios
from collateral.pre_trade.answers import Answer, Reason, Verdict
from collateral.pre_trade.bars import first_bar
from collateral.pre_trade.calculation import cautious_price, reduces
from collateral.valuation.basis import Basis, basis_now
from collateral.what_if.bases import Remembering
from collateral.what_if.calculation import with_trade
from members.account_links.routing import Router
from members.accounts.models import Account

Finding = tuple[Verdict, dict[str, Any]]


class Order(NamedTuple):
    account: str
    instrument: str
    quantity: int  # negative for a sale
    price: Decimal | None = None


def check_order(order: Order, user: PortalUser | None = None) -> Answer:
    """It reads one snapshot and takes no lock, so it never waits for a step or a load."""
    with one_snapshot():
        basis = Remembering.of(basis_now())
        accounts = visible(Account.objects.select_related("member"), user)
        sender = accounts.filter(code=order.account).first()
        if sender is None:
            return Answer(basis.at, Verdict(Reason.UNKNOWN_ACCOUNT, names=order._asdict()))
        if sender.market == Market.DEBT:
            return Answer(basis.at, *_in_debt(order, sender, basis))
        keeper, fault = Router([sender]).landing(sender, basis.at)
        if fault or keeper is None:
            return Answer(basis.at, Verdict(Reason.CANNOT_TRADE, "VIOP 15", {"fault": fault}))
        verdict, figures = _in_viop(order, sender, keeper, basis)
    if user and user.member_id not in (None, keeper.member_id):
        return Answer(basis.at, _discreet(verdict, keeper))
    return Answer(basis.at, verdict, figures)


def _discreet(verdict: Verdict, keeper: Account) -> Verdict:
    """A member learns nothing of the other member's custody account but yes or no."""
    if verdict.member_id != keeper.member_id:
        return verdict
    return Verdict(Reason.CUSTODY_ACCEPTS if verdict.allowed else Reason.CUSTODY_REFUSES, "VIOP 15")


def _in_viop(order: Order, sender: Account, keeper: Account, basis: Basis) -> Finding:
    exposure = exposure_of(keeper.pk, basis)
    wanted = Q(code=order.instrument) | Q(pk__in=[p.contract_id for p in exposure.positions])
    contracts = {each.code: each for each in Contract.objects.filter(wanted)}
    if (contract := contracts.get(order.instrument)) is None:
        return _unknown(order, Market.VIOP)
    if contract.expiry < basis.business_date:
        names = {"instrument": contract.code, "day": shown(Figure.DATE, contract.expiry)}
        return Verdict(Reason.EXPIRED, names=names), {}

    held = sum(each.quantity for each in exposure.positions if each.contract_id == contract.pk)
    # One reading of every price that the assessment will ask for.
    latest = basis.prices({*contracts, *exposure.holdings, LIRA}).get(contract.code)
    price = cautious_price(order.quantity, order.price, latest.value) if latest else order.price

    # The account after the order goes by a number of its own, so one assessment serves both.
    twin = replace(
        exposure,
        account_id=-keeper.pk,
        positions=[each._replace(account_id=-keeper.pk) for each in exposure.positions],
    )
    twin = with_trade(twin, contract.pk, order.quantity, price or ZERO)
    covers = assess([exposure, twin], basis).covers
    now, after = covers[keeper.pk], covers[twin.account_id]
    ratio = maintenance_ratios(basis.rulebook[Market.VIOP]).get(keeper.member_id, ZERO)
    figures = _figures(keeper, now) | {
        "position": held,
        "position_after": held + order.quantity,
        "price": price,
        "required_after": after.required,
        "risk": now.risk,
        "risk_after": after.risk,
        "maintenance_ratio": ratio,
        "maintenance_level": now.maintenance_level(ratio),
    }
    reducing = reduces(held, order.quantity)
    bar = first_bar(sender, keeper, reducing=reducing)
    verdict = bar or replace(_on_margin(now, after, ratio, reducing), member_id=keeper.member_id)
    return verdict, figures


def _on_margin(now: Cover, after: Cover, ratio: Decimal, reducing: bool) -> Verdict:
    if now.exposure.exempt:
        return Verdict(Reason.CENTRAL_BANK, "Debt 99")
    if reducing:
        return Verdict(Reason.REDUCES, "VIOP 31(14)")
    if after.required is None:
        return _not_margined(after, "VIOP 31(2)")
    for cover, reason, article in (
        (now, Reason.ABOVE_NOW, "VIOP 39(2)"),
        (after, Reason.ABOVE_AFTER, "VIOP 31(2), 39(1)"),
    ):
        if cover.above_maintenance(ratio):
            amounts = {"risk": cover.risk, "level": cover.maintenance_level(ratio)}
            return Verdict(reason, article, {k: shown(Figure.LIRA, v) for k, v in amounts.items()})
    return Verdict(Reason.COVERED, "VIOP 39(1)")


def _in_debt(order: Order, account: Account, basis: Basis) -> Finding:
    """From the present cover. No Debt position is kept, so no order counts as reducing one."""
    if fault := _fault_in_debt(account, basis):
        return Verdict(Reason.CANNOT_TRADE, names={"fault": fault % account.code}), {}
    securities = Asset.objects.exclude(asset_class=AssetClass.CURRENCY)
    security = securities.filter(pk=order.instrument).first()
    if security is None:
        return _unknown(order, Market.DEBT)
    if security.maturity and security.maturity <= basis.day:
        names = {"instrument": security.code, "day": shown(Figure.DATE, security.maturity)}
        return Verdict(Reason.EXPIRED, names=names), {}
    cover = assess([exposure_of(account.pk, basis)], basis).covers[account.pk]
    verdict = first_bar(account, account, reducing=False) or _on_cover(cover)
    return verdict, _figures(account, cover)


def _fault_in_debt(account: Account, basis: Basis) -> str:
    if not account.holds_positions:
        return _("%s cannot hold positions.")
    if account.closed_at:
        return _("%s is closed.")
    if account.trades_from and account.trades_from > basis.day:
        return _("%s cannot trade yet.")
    return ""


def _on_cover(cover: Cover) -> Verdict:
    if cover.exposure.exempt:
        return Verdict(Reason.CENTRAL_BANK, "Debt 99")
    if cover.required is None:
        return _not_margined(cover, "Debt 41(2)")
    if cover.deficit:
        names = {"deficit": shown(Figure.LIRA, cover.deficit)}
        return Verdict(Reason.DEFICIT, "Debt 41(3)", names)
    return Verdict(Reason.COVERED, "Debt 41(3)")


def _unknown(order: Order, market: Market) -> Finding:
    names = {"instrument": order.instrument, "market": market.label}
    return Verdict(Reason.UNKNOWN_INSTRUMENT, names=names), {}


def _not_margined(cover: Cover, article: str) -> Verdict:
    contracts = ", ".join(sorted(gap.code for gap in cover.gaps))
    return Verdict(Reason.NOT_MARGINED, article, {"contracts": contracts})


def _figures(account: Account, cover: Cover) -> dict[str, Any]:
    return {
        "lands_in": account.code,
        "required": cover.required,
        "collateral": cover.with_unpaid_profit.value,
        "deficit": cover.deficit,
    }
