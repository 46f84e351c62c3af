"""Lira that a member pays from its free account to the clearing house."""

from decimal import Decimal

from django.utils.translation import gettext as _

from clearing_portal import figures
from clearing_portal.calendar.queries import is_business_day
from clearing_portal.clock import queries as clock
from clearing_portal.ledger.operations import house_account
from clearing_portal.ledger.queries import balance
from clearing_portal.money import LIRA
from clearing_portal.refusals import Refusal
from members.accounts.models import Account
from members.accounts.queries import free_account
from members.institutions.models import Member


def fees_account() -> int:
    return house_account("FEES").pk


def require_business_day() -> None:
    if not is_business_day(clock.today()):
        raise Refusal("movement.closed", _("Nothing moves on a day that is not a business day."))


def require_lira(account: Account, amount: Decimal) -> None:
    require_business_day()
    held = balance(account.pk, LIRA)
    if held < amount:
        names = {"account": account, "held": figures.amount(held), "wanted": figures.amount(amount)}
        message = _("%(account)s holds %(held)s, which is less than %(wanted)s.")
        raise Refusal("movement.not_held", message % names)


def require_free_lira(member: Member, amount: Decimal) -> Account:
    free = free_account(member)
    require_lira(free, amount)
    return free
