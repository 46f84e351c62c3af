"""Closures, half days and extended deadlines (Debt 18(7))."""

from datetime import datetime

from django.utils.translation import gettext as _

from clearing_portal.audit import operations as audit
from clearing_portal.calendar.models import CalendarChange, ChangeKind
from clearing_portal.calendar.queries import current_calendar
from clearing_portal.clock import queries as clock
from clearing_portal.figures import Figure, shown
from clearing_portal.markets import Market
from clearing_portal.refusals import Refusal
from clearing_portal.rulebook import catalogue, consistency, titles
from clearing_portal.rulebook.queries import rules_on
from clearing_portal.timetable.rescheduling import reschedule_and_announce

ARTICLE = "Debt 18(7)"

Hours = dict[str, dict[str, datetime]]


def change_calendar(change: CalendarChange) -> None:
    """Store an approved change, and move the steps and deadlines that hang on it."""
    now = change.announced_at = clock.now()
    before = _hours(change)
    _check_day(change, now)
    if change.kind == ChangeKind.EXTENSION:
        _check_extension(change, before)
    change.save()
    _check_hours(before, {} if change.kind == ChangeKind.CLOSURE else _hours(change), now)
    audit.record(
        f"calendar.{change.kind}",
        change,
        date=change.day,
        amended_rule=[change.market, change.key],
        until=f"{change.until:%H:%M}" if change.until else "",
    )
    reschedule_and_announce(
        "clearing_portal/calendar_notice.txt",
        {"change": change},
        to_all=change.key not in catalogue.PAYMENT_DEADLINES,
    )


def _hours(change: CalendarChange) -> Hours:
    return {market: rules_on(market, change.day).hours() for market in Market.values}


def _check_day(change: CalendarChange, now: datetime) -> None:
    calendar, day = current_calendar(), {"day": shown(Figure.DATE, change.day)}
    if change.day < now.date():
        raise Refusal("calendar.past", _("%(day)s is in the past.") % day)
    if not calendar.is_business_day(change.day):
        raise Refusal("calendar.closed", _("%(day)s is not a business day.") % day)
    if change.kind == ChangeKind.HALF_DAY and calendar.is_half_day(change.day):
        raise Refusal("calendar.half_day", _("%(day)s is a half day already.") % day)


def _check_extension(change: CalendarChange, hours: Hours) -> None:
    deadline = hours.get(change.market, {}).get(change.key)
    if deadline is None or change.key not in catalogue.EXTENDABLE:
        raise Refusal("calendar.no_deadline", _("That market has no such deadline."))
    if change.until is None or change.until <= deadline.time():
        raise Refusal(
            "calendar.not_later",
            _("The deadline is %(hour)s on that day. An extension must be later.")
            % {"hour": f"{deadline:%H:%M}"},
            article=ARTICLE,
        )


def _check_hours(before: Hours, after: Hours, now: datetime) -> None:
    """No hour that has passed may move, and none may move into the past or out of order."""
    for market, hours in before.items():
        for key, old in sorted(hours.items(), key=lambda hour: hour[1]):
            new = after.get(market, {}).get(key)
            if (
                key not in catalogue.HOUSEKEEPING
                and new != old
                and (first := min(old, new or old)) <= now
            ):
                raise Refusal(
                    "calendar.too_late",
                    _("It is too late for this change. %(rule)s: %(hour)s has passed.")
                    % {"rule": titles.in_market(market, key), "hour": f"{first:%H:%M}"},
                )
    for hours in after.values():
        if problems := consistency.hours_out_of_order(hours):
            raise Refusal("calendar.order", " ".join(problems))
