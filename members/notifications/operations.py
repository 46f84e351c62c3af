from datetime import date

from django.utils.translation import gettext as _

from clearing_portal import locks
from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import OPERATORS, RISK_DESK, Role
from clearing_portal.actions import action
from clearing_portal.alerts.operations import raise_alerts
from clearing_portal.audit import operations as audit
from clearing_portal.documents.fields import Paper
from clearing_portal.documents.operations import store
from clearing_portal.markets import Market
from clearing_portal.refusals import NotAllowed, Refusal
from clearing_portal.rulebook.queries import rules_on
from members.institutions.announcements import announce
from members.institutions.models import Member
from members.institutions.periods import last_day
from members.notifications.models import Matter, Notification

FILERS = OPERATORS | {Role.MEMBER_MAKER, Role.MEMBER_ADMINISTRATOR}


def due_on(matter: str, occurred_on: date) -> date:
    if matter == Matter.INABILITY:
        return occurred_on
    key = "control_notice_days" if matter == Matter.CONTROL else "change_notice_business_days"
    return last_day(occurred_on, rules_on(Market.DEBT, occurred_on), f"membership.{key}")


def file(
    *,
    actor: Actor,
    member: Member,
    matter: str,
    occurred_on: date,
    details: str,
    paper: Paper | None = None,
    instruction: str = "",
) -> Notification:
    """A late notice is taken all the same, and marked. The same notice twice is filed once."""
    with action(actor) as now:
        actor.require(FILERS)
        if actor.member_id not in (None, member.pk):
            raise NotAllowed("notification.other", _("A member gives notice only of itself."))
        if occurred_on > now.date():
            raise Refusal("notification.date", _("That day is still to come."))
        locks.take(locks.Lock.REQUESTS)  # a double click sends two at once
        document = paper and store(member_id=member.pk, name=paper.name, content=paper.content)
        last = due_on(matter, occurred_on)
        notification, new = Notification.objects.get_or_create(
            member=member,
            matter=matter,
            occurred_on=occurred_on,
            details=details,
            document=document,
            defaults={"filed_at": now, "due_on": last, "late": now.date() > last},
        )
        if new:
            about = {"member": member.code, "matter": matter, "date": last}
            audit.record("notification.filed", notification, member_id=member.pk, **about)
            if instruction:
                announce(
                    "membership.on_instruction",
                    notification,
                    "member-notices",
                    member=member,
                    market=Market.DEBT,
                    paper=instruction,
                )
            subject = {f"{member} {matter}": about}
            if matter == Matter.INABILITY:
                raise_alerts("notification.inability", now.date(), subject)
            elif notification.late:
                raise_alerts("notification.late", now.date(), subject)
        return notification


def acknowledge(*, actor: Actor, notification_id: int, note: str) -> None:
    with action(actor, reason=note) as now:
        actor.require(RISK_DESK)
        notification = Notification.objects.select_for_update().get(pk=notification_id)
        if not notification.acknowledged_at:
            notification.acknowledged_at = now
            notification.save()
            audit.record(
                "notification.acknowledged", notification, member_id=notification.member_id
            )
