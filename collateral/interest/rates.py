"""The rate that the clearing house earned on a day. It creates money, so two operators enter it."""

from datetime import date
from decimal import Decimal

from django.utils.translation import gettext as _

from clearing_portal import locks
from clearing_portal.audit import operations as audit
from clearing_portal.calendar.business_days import day_of
from clearing_portal.calendar.queries import is_business_day
from clearing_portal.clock import queries as clock
from clearing_portal.figures import Figure, shown
from clearing_portal.loading import cells
from clearing_portal.markets import Market
from clearing_portal.money import plain
from clearing_portal.refusals import Refusal
from clearing_portal.timetable import queries as timetable
from collateral.interest.models import InterestRate, InterestRun
from collateral.interest.queries import DISTRIBUTION_STEP, rates_in_force

read_rate = cells.number(places=6, digits=3, least=0)


def record_rate(market: str, day: date, rate: Decimal) -> bool:
    """Enter a day's rate, or correct it until it is paid. Says whether anything changed."""
    locks.take(locks.Lock.FEEDS)
    if rates_in_force().filter(market=market, date=day, rate=rate).exists():
        return False
    now = clock.now()
    names = {"day": shown(Figure.DATE, day), "market": Market(market).label}
    if day > day_of(now):
        message = _("%(day)s is still to come, so nothing has been earned on it.")
        raise Refusal("interest.future", message % names)
    if not is_business_day(day):
        raise Refusal("interest.closed", _("%(day)s is not a business day.") % names)
    if InterestRun.objects.filter(market=market, date=day).exists():
        message = _("The interest of %(market)s for %(day)s has been paid, and is final.")
        raise Refusal("interest.paid", message % names)
    # A late distribution must use the rates that a punctual one would have found.
    if timetable.late(now, DISTRIBUTION_STEP).filter(business_date__gt=day).exists():
        message = _("A distribution of interest is overdue. Enter the rate once it has run.")
        raise Refusal("interest.overdue", message)
    entered = InterestRate.objects.create(market=market, date=day, rate=rate, entered_at=now)
    audit.record("interest.rate", entered, in_market=market, date=day, rate=plain(rate))
    return True
