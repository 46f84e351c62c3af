"""A deposit that comes straight from another of the member's margin accounts."""

from datetime import datetime
from decimal import Decimal

from django.utils.translation import gettext as _

from clearing_portal.marketdata.models import Asset
from collateral.movements import checks
from collateral.movements.checks import MovementRefused
from collateral.movements.models import MovementAction
from collateral.movements.withdrawals import check_withdrawal
from members.accounts import segregation
from members.accounts.models import Account
from members.accounts.segregation import Holder, may_cover


def check_source(
    source: Account, target: Account, asset: Asset, quantity: Decimal, now: datetime
) -> None:
    """Segregation must allow it, and for the source it is a withdrawal like any other."""
    if source == target:
        raise MovementRefused("source", "same_account", _("The two accounts are the same."))
    checks.check_basics(MovementAction.WITHDRAW, source, asset, quantity, now)
    if not may_cover(Holder.of(source), Holder.of(target)):
        message = _("The collateral of %(source)s may not cover %(target)s.")
        names = {"source": source, "target": target}
        raise MovementRefused("source", "segregation", message % names, segregation.ARTICLES)
    checks.check_hours(MovementAction.WITHDRAW, asset, now, checks.rules_for(source, now.date()))
    checks.check_held(source, asset, quantity)
    check_withdrawal(source, asset.code, quantity, now)
