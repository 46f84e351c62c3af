"""The demo's fictional General Letters, and a deadline that was extended."""

from datetime import date, time

from clearing_portal.access.actors import Actor
from clearing_portal.approvals import operations as approvals
from clearing_portal.calendar.approvals import request_change
from clearing_portal.calendar.models import ChangeKind
from clearing_portal.calendar.queries import next_business_day
from clearing_portal.letters import operations as letters
from clearing_portal.markets import Market
from clearing_portal.rulebook.queries import rules_on
from members.users.models import User


def amend_the_rules(first_day: date, last_day: date) -> None:
    """Call on the first morning: one letter is then half in effect, and two await approval."""
    maker, approver = (Actor.of(User.objects.get(username=u)) for u in ("operator2", "operator"))
    soon = next_business_day(last_day)
    later = next_business_day(soon)

    phased = letters.draft(
        actor=maker,
        number="DEMO-1",
        subject="Haircut for US dollars",
        text="The share of a dollar that counts as margin falls in two steps.",
    )
    haircuts = rules_on(Market.VIOP, first_day).table("margin.haircuts")
    for day, counts in ((next_business_day(first_day), "0.89"), (later, "0.88")):
        table = [
            {**row, "counts": counts}
            if (row["class"], row.get("currency")) == ("currency", "USD")
            else row
            for row in haircuts
        ]
        letters.amend(
            actor=maker,
            letter_id=phased.pk,
            market=Market.VIOP,
            key="margin.haircuts",
            effective_from=day,
            value=table,
        )
    request = letters.submit(actor=maker, letter_id=phased.pk)
    approvals.approve(actor=approver, approval_id=request.pk)

    waiting = letters.draft(actor=maker, number="DEMO-2", subject="A later deadline for margin")
    letters.amend(
        actor=maker,
        letter_id=waiting.pk,
        market=Market.VIOP,
        key="hours.margin_due",
        effective_from=later,
        value={"full_day": "15:30", "half_day": "11:15"},
    )
    letters.submit(actor=maker, letter_id=waiting.pk, reason="Members asked for more time.")

    _propose_more_lira(maker, soon, later)

    key = "hours.try_withdrawals_close"
    request = request_change(
        actor=maker,
        kind=ChangeKind.EXTENSION,
        day=first_day,
        market=Market.VIOP,
        key=key,
        until=time(rules_on(Market.VIOP, first_day).hour(key).hour + 1, 10),
        reason="The payment system opened late.",
    )
    approvals.approve(actor=approver, approval_id=request.pk)


def _propose_more_lira(maker: Actor, soon: date, later: date) -> None:
    """A letter whose effect on the book is worth a look before it is approved."""
    letter = letters.draft(
        actor=maker,
        number="DEMO-4",
        subject="More margin in lira",
        text="The lira share of margin rises in two steps. Membership collateral rises too.",
    )
    for key, day, value in (
        ("margin.try_share", soon, "0.75"),
        ("margin.try_share", later, "1"),
        ("membership.collateral", later, "150000"),
    ):
        letters.amend(
            actor=maker,
            letter_id=letter.pk,
            market=Market.VIOP,
            key=key,
            effective_from=day,
            value=value,
        )
    letters.submit(actor=maker, letter_id=letter.pk, reason="Losses are paid in lira.")
