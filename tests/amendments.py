"""Letters and calendar changes, entered by one operator and approved by another."""

from datetime import date, time

from clearing_portal.approvals import operations as approvals
from clearing_portal.calendar.approvals import request_change
from clearing_portal.letters import operations as letters
from clearing_portal.letters.models import GeneralLetter


def author(market):
    return market.actor("author", "operations")


def approve(market, request):
    return approvals.approve(actor=market.actor("checker", "operations"), approval_id=request.pk)


def draft(market, *changes):
    """Each change is "market:key", a date and a value."""
    number = str(3001 + GeneralLetter.objects.count())
    letter = letters.draft(actor=author(market), number=number, subject="Changes")
    for change in changes:
        amend(market, letter, *change)
    return letter


def amend(market, letter, rule, day, value, **options):
    where, key = rule.split(":")
    return letters.amend(
        actor=author(market),
        letter_id=letter.pk,
        market=where,
        key=key,
        effective_from=date.fromisoformat(day),
        value=value,
        **options,
    )


def submit(market, letter):
    return letters.submit(actor=author(market), letter_id=letter.pk)


def issue(market, *changes):
    letter = draft(market, *changes)
    approve(market, submit(market, letter))
    letter.refresh_from_db()
    return letter


def request_day(market, kind, day, **details):
    return request_change(
        actor=author(market), kind=kind, day=date.fromisoformat(day), reason="A fault", **details
    )


def change_day(market, kind, day):
    return approve(market, request_day(market, kind, day))


def request_extension(market, hour, day, until):
    return request_change(
        actor=author(market),
        kind="extension",
        day=date.fromisoformat(day),
        market="viop",
        key=f"hours.{hour}",
        until=time.fromisoformat(until),
        reason="A fault",
    )


def extend(market, hour, day, until):
    return approve(market, request_extension(market, hour, day, until))
