"""A withdrawal is tested on the account as it would be afterwards (Debt 56(5); VIOP 49)."""

from collections.abc import Mapping
from datetime import datetime
from decimal import Decimal

from django.utils.translation import gettext as _

from clearing_portal import figures
from clearing_portal.obligations.queries import unsettled
from clearing_portal.timetable import queries as timetable
from collateral.calls.meeting import DAY_END_STEPS
from collateral.margin.assessment import cover_of
from collateral.movements.checks import MovementRefused
from collateral.portfolio.explanation import describe_gaps
from collateral.porting.queries import is_frozen
from members.accounts.models import Account


def check_withdrawal(account: Account, asset: str, quantity: Decimal, now: datetime) -> None:
    check_end_state(account, {asset: -quantity}, now)


def check_end_state(account: Account, change: Mapping[str, Decimal], now: datetime) -> None:
    """Of any step that takes something out, whatever it also brings in."""
    if timetable.late(now, *DAY_END_STEPS).exists():
        message = _("A day end has not finished, so what may be withdrawn is not yet known.")
        raise MovementRefused("at", "day_end_pending", message, "VIOP 49(5)")
    if unsettled().filter(account=account.pk).exists():
        message = _("%(account)s has an unpaid call.") % {"account": account}
        raise MovementRefused("account", "open_call", message, "Debt 56(5); VIOP 49(5), 60(2)")
    if is_frozen(account):
        message = _("Nothing leaves %(account)s until the porting into it has been reconciled.")
        raise MovementRefused(
            "account", "not_reconciled", message % {"account": account}, "VIOP 18(4), Debt 40(5)"
        )

    after = cover_of(account.pk, also_price=change.keys()).with_more(change)
    required, short = after.required, after.short_for_withdrawal
    if required is None or short is None:
        message = _("The requirement cannot be worked out. %(cause)s")
        cause = describe_gaps(after.gaps)
        raise MovementRefused("account", "not_margined", message % {"cause": cause}, "VIOP 49(5)")
    if short.deficit:
        amounts = {"short": figures.amount(short.deficit), "required": figures.amount(required)}
        if short.total >= short.lira:
            message = _("The collateral would fall %(short)s short of the %(required)s required.")
            raise MovementRefused("quantity", "deficit", message % amounts, "VIOP 49(5), (7)")
        message = _("The TRY in the account would fall %(short)s short of its least share.")
        raise MovementRefused(
            "quantity", "try_share", message % amounts, after.table.try_share_article
        )
