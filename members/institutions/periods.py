"""The periods of the membership articles. A period includes the whole of its last day."""

from datetime import date

from dateutil.relativedelta import relativedelta

from clearing_portal.rulebook.rules import Rules


def last_day(start: date, rules: Rules, key: str) -> date:
    """A rule's key ends in its unit. A period that would end on a closed day ends on the next."""
    count = rules.count(key)
    if key.endswith("_business_days"):
        return rules.calendar.business_days_after(start, count)
    length = relativedelta(months=count) if key.endswith("_months") else relativedelta(days=count)
    return rules.calendar.on_or_after(start + length)
