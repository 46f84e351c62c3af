from collections.abc import Mapping
from datetime import date
from typing import Any

from django.utils.translation import gettext as _
from simple_history.utils import bulk_create_with_history

from clearing_portal import wording
from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import RISK_DESK
from clearing_portal.actions import action
from clearing_portal.alerts.models import Alert
from clearing_portal.audit import operations as audit
from clearing_portal.clock import queries as clock
from clearing_portal.refusals import Refusal


def raise_alerts(name: str, day: date, subjects: Mapping[str, Mapping[str, Any]]) -> None:
    """Raise one exception for each subject, unless it is open already."""
    if not subjects:
        return
    still_open = Alert.objects.filter(business_date=day, name=name, closed_at=None)
    known = set(still_open.values_list("subject", flat=True))
    now = clock.now()
    alerts = [
        Alert(business_date=day, name=name, subject=subject, data=data, raised_at=now)
        for subject, data in sorted(subjects.items())
        if subject not in known
    ]
    for alert in alerts:
        wording.ensure_known(name, alert.data)
    bulk_create_with_history(alerts, Alert, batch_size=2000)


def close(*, actor: Actor, alert_id: int, note: str) -> Alert:
    with action(actor, reason=note) as now:
        actor.require(RISK_DESK)
        alert = Alert.objects.select_for_update().get(pk=alert_id)
        if alert.closed_at:
            raise Refusal("alert.closed", _("This exception is already closed."))
        if not note.strip():
            raise Refusal("alert.note", _("Say what was done about it."))
        alert.closed_at, alert.closed_by, alert.note = now, actor.name, note
        alert.save()
        audit.record("alert.closed", alert, subject=alert.subject)
        return alert
