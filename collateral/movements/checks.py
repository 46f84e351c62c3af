"""The rules that a movement must pass (Debt 50, 56; VIOP 22, 44, 49). Each raises a refusal."""

from datetime import date, datetime
from decimal import Decimal

from django.utils.translation import gettext as _

from clearing_portal import figures
from clearing_portal.calendar.queries import is_business_day
from clearing_portal.ledger import queries as ledger
from clearing_portal.marketdata.classes import AssetClass
from clearing_portal.marketdata.models import Asset
from clearing_portal.money import KURUS, LIRA, ZERO, decimal_places
from clearing_portal.refusals import Refusal
from clearing_portal.rulebook.queries import rulebook_on, rules_on
from clearing_portal.rulebook.rules import Rules
from collateral.movements.calculation import Lots
from collateral.movements.models import MovementAction
from collateral.valuation.calculation import Bar
from collateral.valuation.eligibility import counts_as_issuers_risk, haircut_or_bar
from collateral.valuation.explanation import describe_bar
from collateral.valuation.queries import facts_of, groups_by_issuer, table_of
from collateral.valuation.regimes import PLACES, Regime, regime_of
from members.accounts.models import Account, AccountType
from members.accounts.queries import membership_of
from members.institutions.models import CURRENT, Member, MembershipStatus
from members.institutions.open_items import BEFORE_LEAVING, open_items
from members.restrictions.queries import is_locked_out

TO_AND_FROM_OUTSIDE = (MovementAction.RECEIVE, MovementAction.PAY_OUT)


class MovementRefused(Refusal):
    """A refusal that also says which part of the instruction is at fault."""

    def __init__(self, column: str, rule: str, message: str, article: str = "") -> None:
        super().__init__(f"movement.{rule}", message, article=article)
        self.column = column


def check_basics(
    action: str, account: Account, asset: Asset, quantity: Decimal, at: datetime
) -> None:
    names = {"account": account, "asset": asset}
    if not is_business_day(at.date()):
        raise MovementRefused(
            "at", "closed", _("Nothing moves on a day that is not a business day."), "VIOP 22(1)"
        )
    if quantity <= 0:
        raise MovementRefused("quantity", "quantity", _("The quantity must be above zero."))
    if asset.asset_class == AssetClass.CURRENCY and decimal_places(quantity) > 2:
        raise MovementRefused("quantity", "quantity", _("Money has at most two decimals."))
    if action == MovementAction.COVER:
        raise MovementRefused(
            "action", "no_debt", _("%(account)s has no settlement debt to cover.") % names
        )
    if action in TO_AND_FROM_OUTSIDE:
        if account.type != AccountType.FREE:
            message = _("Only a free account deals with the outside, and %(account)s is not one.")
            raise MovementRefused("account", "account", message % names, "VIOP 49(3)")
    elif regime_of(account) is None:
        message = _("%(account)s is not a margin, additional margin or fund account.")
        raise MovementRefused("account", "account", message % names)
    elif account.closed_at:
        raise MovementRefused("account", "account", _("%(account)s is closed.") % names)


def check_hours(action: str, asset: Asset, at: datetime, rules: Rules) -> None:
    if action == MovementAction.DEPOSIT:
        key, message = "deposits", _("Deposits are taken from %(opens)s until before %(closes)s.")
    else:
        key = "try_withdrawals" if asset.code == LIRA else "other_withdrawals"
        message = _("%(asset)s can be withdrawn from %(opens)s until before %(closes)s.")
    opens, closes = rules.hour("hours.collateral_opens"), rules.hour(f"hours.{key}_close")
    if not opens <= at < closes:
        hours = {"asset": asset, "opens": f"{opens:%H:%M}", "closes": f"{closes:%H:%M}"}
        raise MovementRefused("at", "hours", message % hours, rules.article(f"hours.{key}_close"))


def check_lot(asset: Asset, quantity: Decimal, rules: Rules) -> None:
    lot = rules.number("collateral.gold_lot")
    if asset.asset_class == AssetClass.GOLD and quantity % lot:
        message = _("Gold moves in multiples of %(lot)s grams.") % {"lot": lot}
        raise MovementRefused("quantity", "lot", message, rules.article("collateral.gold_lot"))


def lots_of(asset: Asset, held: Decimal, rules: Rules) -> Lots:
    """The quantities worth offering out of a holding: kuruş, whole units or gold lots."""
    held = max(held, ZERO)
    if asset.asset_class == AssetClass.GOLD:
        lot = rules.number("collateral.gold_lot")
        return Lots(held - held % lot, lot)
    return Lots(held, KURUS if asset.asset_class == AssetClass.CURRENCY else Decimal(1))


def rules_for(account: Account, day: date) -> Rules:
    """Those that give the account's hours."""
    return rules_on(PLACES[_regime(account)].market, day)


def _regime(account: Account) -> Regime:
    regime = regime_of(account)
    assert regime, "check_basics comes first"
    return regime


def check_eligible(account: Account, asset: Asset, day: date) -> None:
    table = table_of(_regime(account), rulebook_on(day))
    row = haircut_or_bar(table, facts_of(asset), asset.currency, asset.maturity, day)
    if isinstance(row, Bar):
        raise MovementRefused("asset", "not_eligible", *describe_bar(asset.code, row))
    if is_of_own_group(asset, account.member):
        message = _("%(asset)s was issued within the member's own capital group.")
        article = "Debt 50(3); VIOP 44(9)"
        raise MovementRefused("asset", "own_group", message % {"asset": asset}, article)


def is_of_own_group(asset: Asset, member: Member) -> bool:
    if not counts_as_issuers_risk(asset.asset_class, asset.treasury_owned):
        return False
    group = asset.capital_group or (asset.issuer and groups_by_issuer().get(asset.issuer))
    return asset.issuer == member.code or (bool(group) and group == member.capital_group)


def check_fund_is_open(account: Account, *, by_member: bool) -> None:
    """Until admission it is paid with the dues, and after leaving only operators return it."""
    if account.type == AccountType.FUND:
        membership = membership_of(account.member, account.market)
        if membership.status in CURRENT:
            return
        article = "Debt 9(3), 62; VIOP 9(3), 59"
        if by_member or membership.status == MembershipStatus.ADMITTED:
            message = _("A fund contribution moves only while the membership is current.")
            raise MovementRefused("account", "fund_closed", message, article)
        if items := open_items(BEFORE_LEAVING, membership):
            message = _("Its obligations must be closed first. %(items)s")
            raise MovementRefused(
                "account", "fund_closed", message % {"items": " ".join(items)}, article
            )


def check_held(source: Account, asset: Asset, quantity: Decimal) -> None:
    held = ledger.balance(source.pk, asset.code)
    if held < quantity:
        message = _("%(account)s holds %(held)s, which is less than %(wanted)s.") % {
            "account": source,
            "held": figures.amount(held, asset.code),
            "wanted": figures.amount(quantity, asset.code),
        }
        raise MovementRefused("quantity", "not_held", message, "VIOP 49(3)")


def check_not_suspended(account: Account) -> None:
    if is_locked_out(account.member, account.market):
        message = _("A suspended member takes nothing out by itself. Ask the clearing house.")
        raise MovementRefused("account", "suspended", message, "Debt 13(4)")
