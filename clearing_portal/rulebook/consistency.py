"""What must hold between the rules of one day, for that day to be able to run."""

from collections.abc import Callable, Iterator, Mapping
from datetime import datetime, time
from operator import le, lt

from django.utils.translation import gettext as _

from clearing_portal.rulebook import titles
from clearing_portal.rulebook.rules import Rules

ORDER = (
    ("collateral_opens", lt, "negative_cash_due"),
    ("collateral_opens", lt, "try_withdrawals_close"),
    ("collateral_opens", lt, "other_withdrawals_close"),
    ("profit_distribution", lt, "day_end"),
    ("negative_cash_due", le, "margin_due"),  # it is a part of the margin call
    ("margin_due", le, "deposits_close"),
    ("collateral_opens", lt, "margin_due"),
    ("collateral_opens", lt, "fund_due"),
    ("collateral_opens", lt, "additional_due"),
    ("fund_due", le, "deposits_close"),
    ("additional_due", le, "deposits_close"),
    ("first_risk_run", le, "last_risk_run"),
    ("last_risk_run", lt, "day_end"),
    ("deposits_close", lt, "day_end"),
    ("try_withdrawals_close", lt, "day_end"),
    ("other_withdrawals_close", lt, "day_end"),
    ("registry_closes", le, "accounts_close"),
    ("interest_distribution", lt, "interest_snapshot"),
    ("interest_snapshot", lt, "day_end"),
    ("interest_opt_out", le, "interest_snapshot"),
    ("settlement_prices", lt, "day_end"),
)


# Higher packages add the checks of their own rules.
CHECKS: list[Callable[[Rules], Iterator[str]]] = []


def hours_out_of_order(hours: Mapping[str, time | datetime]) -> list[str]:
    problems = []
    for first, comes_before, second in ORDER:
        keys = f"hours.{first}", f"hours.{second}"
        if all(key in hours for key in keys):
            early, late = (f"{hours[key]:%H:%M}" for key in keys)
            if not comes_before(early, late):
                sentence = (
                    _("“%(first)s” (%(early)s) must come before “%(second)s” (%(late)s).")
                    if comes_before is lt
                    else _("“%(first)s” (%(early)s) cannot come after “%(second)s” (%(late)s).")
                )
                names = {"first": titles.RULES[keys[0]], "second": titles.RULES[keys[1]]}
                problems.append(sentence % {"early": early, "late": late, **names})
    return problems


def conflicts(rules: Rules) -> Iterator[str]:
    """For a full day, a half day, and this day with its own extensions."""
    for kind_of_day in ("full_day", "half_day"):
        yield from hours_out_of_order(
            {key: time.fromisoformat(rules.by_key[key].value[kind_of_day]) for key in rules.hours()}
        )
    yield from hours_out_of_order(rules.hours())
    for check in CHECKS:
        yield from check(rules)
