"""The rules that a movement must pass (VIOP 22, 44, 49, 60(2)). Each raises a refusal."""

from datetime import datetime
from decimal import Decimal

from django.utils.translation import gettext as _

from clearing_portal import figures
from clearing_portal.calendar.queries import is_business_day
from clearing_portal.ledger import queries as ledger
from clearing_portal.marketdata.classes import AssetClass
from clearing_portal.marketdata.models import Asset
from clearing_portal.money import LIRA, decimal_places
from clearing_portal.refusals import Refusal
from clearing_portal.rulebook.rules import Rules
from collateral.movements.models import MovementAction
from collateral.valuation.queries import margin_table
from members.accounts.models import Account, AccountType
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
    elif not account.takes_viop_positions:
        message = _("%(account)s is not a VIOP account that keeps positions and collateral.")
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


def check_eligible(account: Account, asset: Asset, rules: Rules) -> None:
    names = {"asset": asset}
    if not margin_table(rules).haircut(
        asset.asset_class, asset.currency, asset.maturity, rules.day
    ):
        message = _("%(asset)s is not accepted as margin collateral.") % names
        raise MovementRefused("asset", "not_eligible", message, "VIOP 44(1)")
    if asset.capital_group and asset.capital_group == account.member.capital_group:
        message = _("%(asset)s was issued within the member's own capital group.") % names
        raise MovementRefused("asset", "own_group", message, "VIOP 44(9)")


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
