"""When VIOP accounts can be opened and linked, and when they first trade (VIOP 16(3), (4))."""

from datetime import date, datetime

from django.utils.translation import gettext as _

from clearing_portal.calendar.business_days import day_of
from clearing_portal.calendar.queries import is_business_day
from clearing_portal.markets import Market
from clearing_portal.refusals import Refusal
from clearing_portal.rulebook.queries import rules_on


def check_opening_hours(now: datetime) -> None:
    if not is_business_day(day_of(now)):
        message = _("Accounts are opened and linked on business days only.")
        raise Refusal("account.hours", message, article="VIOP 22(1)")
    rules = rules_on(Market.VIOP, day_of(now))
    if now >= (closes := rules.hour("hours.accounts_close")):
        message = _("Accounts are opened and linked until before %(closes)s.")
        raise Refusal(
            "account.hours",
            message % {"closes": f"{closes:%H:%M}"},
            article=rules.article("hours.accounts_close"),
        )


def check_registered_in_time(registered_at: datetime | None, now: datetime) -> None:
    """With no time given, the registry's message counts as sent now."""
    if registered_at and registered_at > now:
        raise Refusal("account.registry", _("The time of the registry's message is still to come."))
    rules = rules_on(Market.VIOP, day_of(now))
    if (registered_at or now) >= (closes := rules.hour("hours.registry_closes")):
        message = _(
            "What the central registry sends from %(closes)s on opens on the next business day. "
            "If it sent this account earlier, say when."
        )
        raise Refusal(
            "account.registry",
            message % {"closes": f"{closes:%H:%M}"},
            article=rules.article("hours.registry_closes"),
        )


def first_trading_day(market: str, now: datetime) -> date:
    if market != Market.VIOP:
        return day_of(now)
    rules = rules_on(Market.VIOP, day_of(now))
    if now < rules.hour("hours.session_closes"):
        return rules.day
    return rules.calendar.next_business_day(rules.day)
