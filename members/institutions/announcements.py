"""A step in a membership is an event in the history, a notice to the member, and often more."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from django.db.models import Model
from django.urls import reverse

from clearing_portal import wording
from clearing_portal.audit import operations as audit
from clearing_portal.notices.operations import notify
from clearing_portal.outbox.models import Recipient
from clearing_portal.outbox.operations import owe
from members.institutions.models import Member

AUTHORITIES = (Recipient.EXCHANGE, Recipient.REGULATOR, Recipient.AUTHORITY)


def announce(
    name: str,
    record: Model,
    listing: str,
    /,
    *,
    member: Member,
    market: str,
    notice: bool = True,
    outside: Sequence[Recipient] = (),
    article: str = "",
    outside_by: date | None = None,
    **details: Any,
) -> None:
    data = {"member": member.code, "in_market": market, **details}
    audit.record(name, record, member_id=member.pk, **data)
    context = {
        "sentence": wording.word(name, data),
        "topic": record._meta.verbose_name,
        "path": reverse(f"{listing}-detail", args=[record.pk]),
    }
    if notice:
        notify(member, "members/membership_notice.txt", context)
    data["member"] = f"{member.name} ({member.code})"
    owe(outside, name, member_id=member.pk, article=article, due_on=outside_by, **data)
