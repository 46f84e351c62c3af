"""What this package has to say about a membership or an account that is to end."""

from collections.abc import Collection, Iterator
from datetime import date, datetime
from typing import Any

from django.dispatch import receiver
from django.utils.translation import gettext as _

from clearing_portal.alerts.operations import raise_alerts
from clearing_portal.calendar.business_days import day_of
from clearing_portal.clock import queries as clock
from clearing_portal.markets import Market
from clearing_portal.rulebook.queries import business_date
from clearing_portal.timetable import queries as timetable
from members.accounts.closing import BEFORE_CLOSING
from members.accounts.models import Account
from members.institutions.models import Membership, MembershipStatus
from members.institutions.open_items import BEFORE_LEAVING
from settlement.pnl.operations import PNL_STEP
from settlement.pnl.queries import open_positions
from settlement.trades.models import Trade
from settlement.trades.operations import positions_changed


def positions_and_results(membership: Membership) -> Iterator[str]:
    if membership.market != Market.VIOP:
        return
    day = business_date(Market.VIOP, clock.now())
    own = set(Account.objects.filter(member=membership.member_id).values_list("pk", flat=True))
    positions = [each for each in open_positions(day) if each.account_id in own]
    if count := sum(1 for each in positions if each.quantity):
        yield _("Open positions: %(count)s.") % {"count": count}
    elif positions:
        yield _("The result of its last positions is booked at the next day end.")


BEFORE_LEAVING.append(positions_and_results)


@receiver(positions_changed, sender=Trade)
def flag_inactive_members(account_ids: Collection[int], at: datetime, **kwargs: Any) -> None:
    """A matched trade always stands (VIOP 20(2)), so an operator is told of it."""
    inactive = Membership.objects.filter(market=Market.VIOP).exclude(status=MembershipStatus.ACTIVE)
    if codes := dict(inactive.values_list("member", "member__code")):
        accounts = Account.objects.filter(member__in=codes).values_list("pk", "member")
        traded = {codes[member] for account, member in accounts if account in account_ids}
        raise_alerts("restriction.traded", day_of(at), {code: {"member": code} for code in traded})


def positions_of_account(account: Account) -> Iterator[str]:
    positions = open_positions(date.max, account.pk)
    if any(position.quantity for position in positions):
        yield _("It has open positions.")
    elif any(position.opening_value + position.traded_value for position in positions):
        yield _("It has a result that the next day end will book.")
    elif positions and timetable.late(clock.now(), PNL_STEP).exists():
        yield _("A day end that is overdue has yet to book its result.")


BEFORE_CLOSING.append(positions_of_account)
