from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from clearing_portal import locks
from clearing_portal.alerts.operations import raise_alerts
from clearing_portal.audit import operations as audit
from clearing_portal.clock import queries as clock
from clearing_portal.figures import Figure, shown
from clearing_portal.markets import Market
from clearing_portal.refusals import Refusal
from clearing_portal.rulebook.queries import rules_on
from members.conditions.calculation import rating_scale
from members.conditions.models import Assessment, CaseStatus, ConditionCase, Finding
from members.conditions.queries import checks_of
from members.conditions.terms import Verdict
from members.institutions.announcements import announce
from members.institutions.models import Member, Membership, MembershipType
from members.institutions.operations import change_type
from members.institutions.queries import bound_memberships, cite

CASES = "lost-conditions"


def record_figures(
    member: Member, *, day: date, equity: Decimal | None, rating: str, custody_licence: str
) -> bool:
    """A figure that is left out stays as it is. Returns whether anything changed."""
    locks.take(locks.Lock.ACCOUNTS)
    given = {"equity": equity, "rating": rating, "custody_licence": custody_licence}
    given = {name: value for name, value in given.items() if value not in (None, "")}
    if not given:
        return False
    known = Assessment.objects.filter(member=member).first()
    _check_figures(member, day, rating, known)
    if known and known.date == day and all(getattr(known, n) == v for n, v in given.items()):
        return False
    assessment = known or Assessment(member=member)
    vars(assessment).update(given, date=day)
    assessment.save()
    audit.record("conditions.assessed", member, member_id=member.pk, member=member.code, date=day)
    return True


def _check_figures(member: Member, day: date, rating: str, known: Assessment | None) -> None:
    if member.is_central_bank:
        message = _("The central bank is not assessed.")
        raise Refusal("membership.central_bank", message, article="Debt 5(2)")
    if day > clock.today():
        raise Refusal("conditions.date", _("The date of the figures is still to come."))
    if known and day < known.date:
        message = _("Later figures are on record, of %(date)s.")
        raise Refusal("conditions.date", message % {"date": shown(Figure.DATE, known.date)})
    scales = [rating_scale(rules_on(market, clock.today())) for market in Market.values]
    if rating and not any(rating in scale for scale in scales):
        message = _("%(rating)s is not on the rating scale: %(scale)s.")
        names = {"rating": rating, "scale": ", ".join(scales[0])}
        raise Refusal("conditions.rating", message % names)


def record_findings(member: Member, market: str, findings: Mapping[str, bool]) -> bool:
    locks.take(locks.Lock.ACCOUNTS)
    known = dict(member.findings.filter(market=market).values_list("condition", "met"))
    changed = {name: met for name, met in findings.items() if known.get(name) != met}
    for name, met in changed.items():
        finding = member.findings.filter(market=market, condition=name).first()
        finding = finding or Finding(member=member, market=market, condition=name)
        finding.met = met
        finding.save()
    if changed:
        details = {"member": member.code, "in_market": market, "conditions": list(changed)}
        audit.record("conditions.found", member, member_id=member.pk, **details)
    return bool(changed)


def recheck_member(member: Member) -> None:
    for membership in bound_memberships().filter(member=member):
        recheck(membership, clock.today())


def recheck(membership: Membership, day: date) -> None:
    """Open, change or close its case. What is not on record, as for opening data, is not lost."""
    checks = checks_of(membership.member, membership.market, membership.type, day)
    lost = [check.condition.value for check in checks if check.verdict == Verdict.FAILED]
    case = membership.cases.filter(status=CaseStatus.OPEN).first()
    if case and case.lost_as != membership.type == MembershipType.DIRECT:
        close_case(membership, CaseStatus.MADE_DIRECT)
        case = None
    if not lost:
        if case:
            close_case(membership, CaseStatus.RESTORED)
            _announce("conditions.restored", case)
        return
    case = case or ConditionCase(membership=membership, lost=[], opened_on=day)
    newly_lost = [name for name in lost if name not in case.lost]
    if lost != case.lost:
        case.lost, case.lost_as = lost, membership.type
        case.save()
    if newly_lost:
        _announce("conditions.lost", case, conditions=newly_lost, as_type=membership.type)


def close_case(membership: Membership, status: CaseStatus) -> None:
    if case := membership.cases.filter(status=CaseStatus.OPEN).first():
        case.status, case.closed_on = status, clock.today()
        case.save()


def allow_time(*, case_id: int, restore_by: date, board_decision: str) -> None:
    """The board sets the time within which the conditions must be met again."""
    case = _open_case(case_id)
    if restore_by < clock.today():
        raise Refusal("conditions.date", _("That day has passed."))
    case.restore_by, case.board_decision, case.flagged = restore_by, board_decision, False
    case.save()
    _announce("conditions.time_allowed", case, date=restore_by)


def make_direct(*, case_id: int, board_decision: str) -> None:
    """A general member that did not restore its conditions in time (Debt 7(4); VIOP 7(4))."""
    case, today = _open_case(case_id), clock.today()
    membership = case.membership
    article = cite(membership.market, "7(4)")
    if membership.type != MembershipType.GENERAL:
        raise Refusal("conditions.direct", _("It is a direct member already."), article=article)
    if not case.restore_by or today <= case.restore_by:
        message = _("The board must first allow it time, and that time must have run out.")
        raise Refusal("conditions.time", message, article=article)
    checks = checks_of(membership.member, membership.market, MembershipType.DIRECT, today)
    if failed := [str(c.condition.label) for c in checks if c.verdict == Verdict.FAILED]:
        message = _("It does not meet a direct member's conditions either: %(failed)s.")
        raise Refusal("conditions.unmet", message % {"failed": ", ".join(failed)}, article=article)
    change_type(membership, MembershipType.DIRECT)
    audit.record(
        "conditions.made_direct", case, member_id=membership.member_id, decision=board_decision
    )
    recheck(membership, today)


def review_conditions(day: date) -> int:
    """A General Letter can raise a condition, so every membership is checked each morning."""
    # A step that runs late leaves alone what was judged by a later day's rules.
    judged = ConditionCase.history.filter(history_date__date__gt=day).values("membership")
    for membership in bound_memberships().exclude(pk__in=judged):
        recheck(membership, day)
    cases = ConditionCase.objects.filter(status=CaseStatus.OPEN)
    for case in cases.filter(restore_by__lt=day, flagged=False):
        membership = case.membership
        details = {"member": membership.member.code, "in_market": membership.market}
        raise_alerts("conditions.time_over", day, {str(membership): details})
        case.flagged = True
        case.save()
    return cases.count()


def _open_case(case_id: int) -> ConditionCase:
    locks.take(locks.Lock.ACCOUNTS)
    case = ConditionCase.objects.select_related("membership__member").get(pk=case_id)
    if case.status != CaseStatus.OPEN:
        raise Refusal("conditions.closed", _("This case is closed."))
    return case


def _announce(name: str, case: ConditionCase, **details: Any) -> None:
    membership = case.membership
    announce(name, case, CASES, member=membership.member, market=membership.market, **details)
