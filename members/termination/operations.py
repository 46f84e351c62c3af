"""The end of a membership (Debt 14; VIOP 14)."""

from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from clearing_portal.clock import queries as clock
from clearing_portal.outbox.models import Recipient
from clearing_portal.outbox.operations import owe
from clearing_portal.refusals import Refusal
from clearing_portal.rulebook.queries import rules_on
from members.applications import operations as applications
from members.applications.models import UNDECIDED
from members.conditions.models import CaseStatus
from members.conditions.operations import close_case
from members.institutions.announcements import AUTHORITIES, announce
from members.institutions.models import Membership, MembershipStatus
from members.institutions.open_items import BEFORE_LEAVING, open_items
from members.institutions.operations import locked, require_bound
from members.institutions.periods import last_day
from members.institutions.queries import cite
from members.membership_collateral.operations import ask_for_shortfall
from members.restrictions.operations import end_restriction
from members.termination.models import UNDER_WAY, Termination, TerminationGround, TerminationStatus


def ask_to_leave(*, membership_id: int, explanation: str) -> Termination:
    """With obligations open it gets 30 days, once. After that it must close them first."""
    membership = locked(membership_id)
    termination = _begin(membership, TerminationGround.OWN_REQUEST, explanation)
    if not open_items(BEFORE_LEAVING, membership):
        _put_before_board(termination)
        return termination
    earlier = membership.terminations.filter(begun_on__gte=membership.since or date.min)
    if earlier.filter(status=TerminationStatus.LAPSED).exists():
        _require_closed(membership)
    rules = rules_on(membership.market, termination.begun_on)
    termination.status = TerminationStatus.CLOSING
    termination.close_by = last_day(rules.day, rules, "membership.leaving_days")
    termination.save()
    _announce("termination.closing", termination, date=termination.close_by)
    return termination


def declare_closed(termination_id: int) -> Termination:
    termination = _under_way(termination_id)
    if termination.status != TerminationStatus.CLOSING:
        raise Refusal("termination.status", _("It is before the board already."))
    _require_closed(termination.membership)
    _put_before_board(termination)
    return termination


def withdraw(termination_id: int) -> Termination:
    termination = _under_way(termination_id)
    if termination.ground != TerminationGround.OWN_REQUEST:
        raise Refusal("termination.status", _("Only the member's own request can be withdrawn."))
    termination.status = TerminationStatus.WITHDRAWN
    termination.save()
    _announce("termination.withdrawn", termination)
    return termination


def propose(*, membership_id: int, ground: str, explanation: str) -> None:
    membership = locked(membership_id)
    termination = _begin(membership, ground, explanation)
    _require_ground(termination)
    _put_before_board(termination)


def decide(
    *, termination_id: int, terminate: bool, board_decision: str, exchange_opinion: str
) -> None:
    termination, today = _under_way(termination_id), clock.today()
    membership, market = termination.membership, termination.membership.market
    termination.board_decision, termination.exchange_opinion = board_decision, exchange_opinion
    termination.decided_on = today
    if not terminate:
        termination.status = TerminationStatus.DECLINED
        termination.save()
        _announce("termination.declined", termination)
        return
    if termination.status != TerminationStatus.BEFORE_BOARD:
        message = _("The member has not yet said that its obligations are closed.")
        raise Refusal("termination.status", message, article=cite(market, "14(2)"))
    if not exchange_opinion:
        message = _("The exchange's opinion must be on record.")
        raise Refusal("termination.opinion", message, article=cite(market, "14(3)"))
    _require_ground(termination)
    termination.status = TerminationStatus.TERMINATED
    termination.save()
    _end(membership, today)
    article = cite(market, "14(6)", "14(5)")
    _announce("termination.terminated", termination, outside=AUTHORITIES, article=article)


def expire_requests(day: date) -> int:
    late = list(Termination.objects.filter(status=TerminationStatus.CLOSING, close_by__lt=day))
    for termination in late:
        _lapse(termination)
    return len(late)


def _lapse(termination: Termination) -> None:
    termination.status = TerminationStatus.LAPSED
    termination.save()
    _announce("termination.lapsed", termination, date=termination.close_by)


def _end(membership: Membership, day: date) -> None:
    """Its positions and debts outlive the membership (Debt 14(5)). Its proceedings do not."""
    end_restriction(membership)
    close_case(membership, CaseStatus.TERMINATED)
    for other in membership.terminations.filter(status__in=UNDER_WAY):
        other.status = TerminationStatus.WITHDRAWN
        other.save()
    changes = membership.member.applications.filter(market=membership.market, status__in=UNDECIDED)
    for application in changes:
        applications.withdraw(application.pk)
    membership.status, membership.ended_on = MembershipStatus.TERMINATED, day
    membership.save()
    ask_for_shortfall(membership)


def _begin(membership: Membership, ground: str, explanation: str) -> Termination:
    require_bound(membership)
    for earlier in membership.terminations.filter(ground=ground, status__in=UNDER_WAY):
        if not _is_late(earlier):
            raise Refusal("termination.under_way", _("That is under way already."))
        _lapse(earlier)
    return Termination(
        membership=membership, ground=ground, explanation=explanation, begun_on=clock.today()
    )


def _put_before_board(termination: Termination) -> None:
    membership = termination.membership
    termination.status = TerminationStatus.BEFORE_BOARD
    termination.save()
    _announce("termination.before_board", termination, termination_ground=termination.ground)
    owe(
        [Recipient.EXCHANGE],
        "termination.opinion_wanted",
        member_id=membership.member_id,
        article=cite(membership.market, "14(3)"),
        member=f"{membership.member.name} ({membership.member.code})",
        in_market=membership.market,
    )


def _require_ground(termination: Termination) -> None:
    membership, ground = termination.membership, termination.ground
    article = cite(membership.market, "14(1)")
    if ground == TerminationGround.OWN_REQUEST:
        _require_closed(membership)
    elif ground == TerminationGround.CONDITION_LOST:
        if not membership.cases.filter(status=CaseStatus.OPEN).exists():
            message = _("No condition is on record as lost.")
            raise Refusal("termination.ground", message, article=article)
    elif ground == TerminationGround.NOT_REMEDIED:
        over = membership.restrictions.filter(ended_at=None, remedy_by__lt=clock.today())
        if not over.exists():
            message = _("It is not under a restriction whose time has run out.")
            raise Refusal("termination.ground", message, article=article)


def _require_closed(membership: Membership) -> None:
    if items := open_items(BEFORE_LEAVING, membership):
        message = _("Its obligations must be closed first. %(items)s") % {"items": " ".join(items)}
        raise Refusal("membership.open_items", message, article=cite(membership.market, "14(2)"))


def _is_late(termination: Termination) -> bool:
    closing = termination.status == TerminationStatus.CLOSING
    return closing and bool(termination.close_by and termination.close_by < clock.today())


def _under_way(termination_id: int) -> Termination:
    locked(Termination.objects.get(pk=termination_id).membership_id)
    termination = Termination.objects.select_related("membership__member").get(pk=termination_id)
    if termination.status not in UNDER_WAY or _is_late(termination):
        article = cite(termination.membership.market, "14(2)")
        message = _("This is closed, or its time has run out.")
        raise Refusal("termination.closed", message, article=article)
    return termination


def _announce(name: str, termination: Termination, **data: Any) -> None:
    member, market = termination.membership.member, termination.membership.market
    announce(name, termination, "terminations", member=member, market=market, **data)
