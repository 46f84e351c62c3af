from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.contrib.auth import get_user_model
from django.core.mail import EmailMessage
from django.db import transaction
from django.db.models import Model, Q
from django.template.loader import render_to_string

from clearing_portal.alerts.operations import raise_alerts
from clearing_portal.clock import queries as clock
from clearing_portal.notices.models import Notice

PAUSE_BETWEEN_ATTEMPTS = timedelta(minutes=5)


def notify(member: Model, template: str, context: Mapping[str, Any]) -> Notice:
    """Issue a notice with the action's own transaction. A template's first line is the subject."""
    text = render_to_string(template, {**context, "member": member, "portal": settings.PORTAL_URL})
    subject, _newline, body = text.strip().partition("\n")
    users = get_user_model().objects.filter(member=member.pk, is_active=True).exclude(email="")
    recipients = sorted(set(users.exclude(roles=[]).values_list("email", flat=True)))
    if not recipients:
        raise_alerts("notice.no_address", clock.today(), {str(member): {"member": str(member)}})
    return Notice.objects.create(
        member_id=member.pk,
        subject=" ".join(subject.split()),
        body=body.strip(),
        recipients=recipients,
        issued_at=clock.now(),
    )


def deliver() -> None:
    """E-mail what waits. After a crash a notice may go twice; it is never lost."""
    while _deliver_next():
        pass


@transaction.atomic
def _deliver_next() -> bool:
    now = clock.now()
    notice = (
        Notice.objects.filter(sent_at=None)
        .filter(Q(tried_at=None) | Q(tried_at__lte=now - PAUSE_BETWEEN_ATTEMPTS))
        .exclude(recipients=[])
        .select_for_update(skip_locked=True)
        .order_by("pk")
        .first()
    )
    if notice is None:
        return False
    notice.tried_at = now
    try:
        EmailMessage(notice.subject, notice.body, to=notice.recipients).send()
    except (OSError, ValueError) as error:
        notice.error = str(error)
        details = {"member": str(notice.member), "error": notice.error}
        raise_alerts("notice.not_sent", now.date(), {str(notice.member): details})
    else:
        notice.sent_at, notice.error = now, ""
    notice.save()
    return True
