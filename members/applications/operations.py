"""From an application to the board's decision (Debt 5, 7, 9(1), (2); VIOP 7, 9(1), (2))."""

from datetime import date, timedelta
from typing import Any

from dateutil.relativedelta import relativedelta
from django.utils.translation import gettext as _

from clearing_portal import locks
from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import OPERATORS, Role
from clearing_portal.actions import action
from clearing_portal.alerts.operations import raise_alerts
from clearing_portal.audit import operations as audit
from clearing_portal.clock import queries as clock
from clearing_portal.documents.operations import store
from clearing_portal.refusals import NotAllowed, Refusal
from clearing_portal.rulebook.queries import rules_on
from members.applications import activation
from members.applications.documents import Paper
from members.applications.models import (
    UNDECIDED,
    UNDER_WAY,
    Application,
    ApplicationStatus,
    ChecklistItem,
    Purpose,
)
from members.conditions.operations import recheck
from members.conditions.queries import checks_of
from members.conditions.terms import Verdict
from members.institutions.models import CURRENT, Member, Membership
from members.institutions.operations import change_type, require_fit_for
from members.institutions.queries import cite

UPLOADERS = OPERATORS | {Role.MEMBER_MAKER, Role.MEMBER_ADMINISTRATOR}


def register_institution(*, code: str, name: str, kind: str, capital_group: str) -> Member:
    if Member.objects.filter(code__iexact=code).exists():
        raise Refusal("application.code", _("The code %(code)s is taken.") % {"code": code})
    return Member.objects.create(code=code, name=name, kind=kind, capital_group=capital_group)


def apply(*, member: Member, market: str, membership_type: str) -> Application:
    """An application from a current member of the market is one for a change of type."""
    locks.take(locks.Lock.ACCOUNTS)
    today = clock.today()
    if member.applications.filter(market=market, status__in=UNDER_WAY).exists():
        raise Refusal("application.under_way", _("An application for this market is under way."))
    current = member.memberships.filter(market=market, status__in=CURRENT).first()
    if current and (current.type == membership_type or member.is_central_bank):
        raise Refusal("application.member", _("It has that membership already."))
    application = Application.objects.create(
        member=member,
        market=market,
        type=membership_type,
        purpose=Purpose.CHANGE_OF_TYPE if current else Purpose.ADMISSION,
        status=ApplicationStatus.AWAITING_DOCUMENTS,
        received_on=today,
    )
    if member.is_central_bank:
        activation.admit_by_right(application)
        return application
    listed = [row["paper"] for row in rules_on(market, today).table("membership.documents")]
    for paper in [Paper.LETTER] if current else listed:
        ChecklistItem.objects.create(application=application, paper=paper)
    activation.tell(
        "application.received", application, as_type=membership_type, notice=member.users.exists()
    )
    return application


def upload(*, actor: Actor, application_id: int, item_id: int, name: str, content: bytes) -> None:
    """Fill an item of the checklist. With the last one, the decision clock runs."""
    with action(actor) as now:
        actor.require(UPLOADERS)
        application = _undecided(application_id)
        if actor.member_id not in (None, application.member_id):
            raise NotAllowed("application.other", _("This is another institution's application."))
        item = application.checklist.get(pk=item_id)
        item.document = store(member_id=application.member_id, name=name, content=content)
        item.remark = ""
        item.save()
        _record("application.uploaded", application, paper=str(item), document=name)
        complete = not application.checklist.filter(document=None).exists()
        if complete and application.status == ApplicationStatus.AWAITING_DOCUMENTS:
            _run_clock(application, now.date())


def _run_clock(application: Application, day: date) -> None:
    if application.complete_on:
        application.restart_clock(day)
    else:
        rules = rules_on(application.market, day)
        application.complete_on = day
        application.decide_by = day + relativedelta(
            months=rules.count("membership.decision_months")
        )
        if application.purpose == Purpose.ADMISSION and rules.is_set("membership.assessment_days"):
            application.assess_by = day + timedelta(rules.count("membership.assessment_days"))
    application.status = ApplicationStatus.UNDER_REVIEW
    application.save()
    activation.tell("application.complete", application, date=application.decide_by)


def ask_for_document(*, actor: Actor, application_id: int, item_id: int | None, what: str) -> None:
    """Ask for an item again, or with no item for a further document. The clock stops."""
    with action(actor) as now:
        actor.require(OPERATORS)
        application = _undecided(application_id)
        if item_id:
            item = application.checklist.get(pk=item_id)
            item.document, item.remark = None, what
        else:
            item = ChecklistItem(application=application, paper=Paper.OTHER, description=what)
        item.save()
        if application.status == ApplicationStatus.UNDER_REVIEW:
            application.status = ApplicationStatus.AWAITING_DOCUMENTS
            application.stopped_on = now.date()
            application.save()
        wanted = f"{item} ({what})" if item_id else what
        activation.tell("application.document_wanted", application, paper=wanted)


def decide(*, application_id: int, accepted: bool, board_decision: str, grounds: str) -> None:
    application, today = _undecided(application_id), clock.today()
    application.decided_on, application.stopped_on = today, None
    application.board_decision, application.grounds = board_decision, grounds
    if not accepted:
        application.status = ApplicationStatus.REJECTED
        application.save()
        activation.tell("application.rejected", application, grounds=grounds)
        return
    _require_conditions(application, today)
    if application.purpose == Purpose.ADMISSION:
        # A general member that the board removed may have kept its trading institutions.
        if earlier := application.member.memberships.filter(market=application.market).first():
            require_fit_for(earlier, application.type)
        activation.admit(application)
        return
    membership = Membership.objects.get(member=application.member, market=application.market)
    change_type(membership, application.type)
    application.status = ApplicationStatus.DONE
    application.save()
    _record("application.granted", application, decision=board_decision)
    recheck(membership, today)


def _require_conditions(application: Application, day: date) -> None:
    market = application.market
    if missing := application.checklist.filter(document=None):
        raise Refusal(
            "application.documents",
            _("These documents are awaited: %(missing)s.")
            % {"missing": "; ".join(map(str, missing))},
            article=cite(market, "9(2)"),
        )
    checks = checks_of(application.member, market, application.type, day)
    if unmet := [check for check in checks if check.verdict != Verdict.MET]:
        names = "; ".join(f"{c.condition.label} ({c.verdict.label})" for c in unmet)
        raise Refusal(
            "application.conditions",
            _("These conditions stand in the way: %(unmet)s.") % {"unmet": names},
            article=cite(market, "8"),
        )


def withdraw(application_id: int) -> Application:
    application = activation.locked(application_id)
    if application.status == ApplicationStatus.ADMITTED:
        activation.undo_admission(application)
    elif application.status not in UNDECIDED:
        raise Refusal("application.closed", _("This application is closed."))
    application.status, application.stopped_on = ApplicationStatus.WITHDRAWN, None
    application.save()
    activation.tell("application.withdrawn", application)
    return application


def flag_late_decisions(day: date) -> None:
    late = Application.objects.filter(
        status=ApplicationStatus.UNDER_REVIEW, decide_by__lt=day, flagged=False
    )
    for application in late:
        details = {
            "member": application.member.code,
            "in_market": application.market,
            "date": application.decide_by,
        }
        subject = f"{application.member} {application.market}"
        raise_alerts("application.decision_late", day, {subject: details})
        application.flagged = True
        application.save()


def _undecided(application_id: int) -> Application:
    application = activation.locked(application_id)
    if application.status not in UNDECIDED:
        raise Refusal("application.closed", _("This application no longer awaits a decision."))
    return application


def _record(name: str, application: Application, **data: Any) -> None:
    audit.record(name, application, member_id=application.member_id, **data)
