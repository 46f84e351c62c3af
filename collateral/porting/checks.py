"""What a porting must pass (VIOP 18, Debt 40). Each raises a refusal.

A check that speaks of one member's account runs only for that member or the clearing house.
"""

from datetime import datetime
from decimal import Decimal

from django.utils.translation import gettext as _

from clearing_portal import figures
from clearing_portal.calendar.business_days import day_of
from clearing_portal.calendar.queries import is_business_day
from clearing_portal.ledger.models import Balance
from clearing_portal.markets import Market
from clearing_portal.money import LIRA
from clearing_portal.obligations.queries import unsettled
from clearing_portal.refusals import Refusal
from clearing_portal.rulebook.queries import rules_on
from clearing_portal.timetable import queries as timetable
from collateral.calls.meeting import CALLS_STEP
from collateral.margin.assessment import cover_of
from collateral.margin.calculation import Cover
from collateral.movements.checks import is_of_own_group
from collateral.portfolio.explanation import describe_gaps
from collateral.porting.models import Porting
from collateral.porting.queries import is_frozen, under_way_for
from members.accounts.checks import check_not_closed
from members.accounts.models import CLIENT_TYPES, Account, AccountType
from members.accounts.queries import membership_of
from members.institutions.models import MembershipStatus
from settlement.pnl.operations import PROFITS_STEP


def check_transferor(porting: Porting) -> None:
    curtailed = membership_of(porting.transferor, porting.market).status != MembershipStatus.ACTIVE
    if curtailed != porting.is_house_led:
        message = (
            _("%(member)s is not active, so only the clearing house can port its accounts.")
            if curtailed
            else _("%(member)s is not restricted, suspended or terminated, so it must ask itself.")
        )
        names = {"member": porting.transferor}
        raise Refusal("porting.transferor", message % names, article="VIOP 18(3), Debt 40(4)")


def check_portable(source: Account) -> None:
    """For an account that goes by itself. A trading institution takes all of its own along."""
    names = {"account": source}
    if source.type not in CLIENT_TYPES or not source.holds_positions:
        message = _("%(account)s is not a client's or an omnibus account that keeps positions.")
        raise Refusal("porting.type", message % names, article="VIOP 18(2)")
    if source.type == AccountType.CLIENT and not source.investor_id:
        message = _("Name the investor of %(account)s first.")
        raise Refusal("porting.investor", message % names, article="VIOP 18(2)")


def check_uncommitted(account: Account, porting: Porting) -> None:
    check_not_closed(account)
    if other := under_way_for(account).exclude(pk=porting.pk).first():
        message = _("%(account)s is already part of porting %(number)s.")
        raise Refusal("porting.twice", message % {"account": account, "number": other.pk})


def check_not_frozen(source: Account) -> None:
    if is_frozen(source):
        message = _("Nothing leaves %(account)s until the porting into it has been reconciled.")
        raise Refusal("porting.frozen", message % {"account": source}, article="VIOP 18(4)")


def check_target(source: Account, target: Account) -> None:
    names = {"account": target}
    check_not_closed(target)
    kinds = [(account.market, account.type, account.ccp) for account in (source, target)]
    if kinds[0] != kinds[1] or source.holds_positions != target.holds_positions:
        message = _("%(account)s must keep positions, and be of the same market and type.")
        raise Refusal("porting.target", message % names, article="VIOP 17, Debt 39")
    if source.investor_id != target.investor_id:
        message = _("%(account)s does not belong to the same investor.")
        raise Refusal("porting.investor", message % names, article="VIOP 18(2)")


def check_moment(market: str, now: datetime) -> None:
    if not is_business_day(day_of(now)):
        message = _("Nothing moves on a day that is not a business day.")
        raise Refusal("porting.hours", message, article="VIOP 22(1)")
    if market == Market.VIOP:
        rules = rules_on(market, day_of(now))
        opens, closes = rules.hour("hours.collateral_opens"), rules.hour("hours.deposits_close")
        if not opens <= now < closes:
            message = _("Accounts are ported from %(opens)s until before %(closes)s.")
            hours = {"opens": f"{opens:%H:%M}", "closes": f"{closes:%H:%M}"}
            raise Refusal("porting.hours", message % hours, article="VIOP 22")
    # A late step works on the books as they stood, and would pay or call the old account.
    if timetable.late(now, CALLS_STEP, PROFITS_STEP).exists():
        message = _("A step of the timetable is overdue, so what is to move is not yet known.")
        raise Refusal("porting.day_end_pending", message, article="VIOP 18(5)")


def check_nothing_owed(account: Account) -> None:
    """A debt stays with the member that owes it, and one client's collateral never pays it."""
    overdrawn = Balance.objects.filter(account=account.pk, quantity__lt=0)
    if unsettled().filter(account=account.pk).exists() or overdrawn.exists():
        message = _("%(account)s has an unpaid call or negative cash.") % {"account": account}
        raise Refusal("porting.open_call", message, article="VIOP 18(7), Debt 40(7)")


def check_issuers(source: Account, target: Account) -> None:
    held = Balance.objects.filter(account=source.pk, quantity__gt=0).select_related("asset")
    if assets := sorted(b.asset_id for b in held if is_of_own_group(b.asset, target.member)):
        message = _("%(account)s holds %(assets)s, issued within the capital group of %(member)s.")
        names = {"account": source, "assets": ", ".join(assets), "member": target.member}
        raise Refusal("porting.own_group", message % names, article="VIOP 44(9)")


def deficit_on_arrival(cover: Cover) -> Decimal | None:
    """After the day's losses. As at day end, a profit that waits counts as cash."""
    short = cover.with_more({LIRA: cover.exposure.unpaid_profit}).short_for_withdrawal
    return None if short is None else short.deficit


def check_covered(target: Account, now: datetime) -> None:
    """Run once all has arrived."""
    if not target.takes_viop_positions:
        return
    cover = cover_of(target.pk)
    deficit = deficit_on_arrival(cover)
    if deficit is None:
        message = _("The requirement of %(account)s cannot be worked out. %(cause)s")
        names = {"account": target, "cause": describe_gaps(cover.gaps)}
        raise Refusal("porting.not_margined", message % names, article="VIOP 18(7)")
    if deficit:
        message = _("%(account)s would be %(short)s short after the day's losses.")
        names = {"account": target, "short": figures.amount(deficit)}
        raise Refusal("porting.deficit", message % names, article="VIOP 18(5), (7), Debt 40(7)")
