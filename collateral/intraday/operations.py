"""Risk runs during the day (Debt 41(12), (13); VIOP 31(9), (14))."""

from collections import defaultdict
from datetime import date, datetime, timedelta
from typing import Any

from django.db.models import Count, Q
from django.utils.translation import gettext as _

from clearing_portal import locks
from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import RISK_DESK
from clearing_portal.actions import action
from clearing_portal.approvals.models import Approval
from clearing_portal.audit import operations as audit
from clearing_portal.markets import Market
from clearing_portal.notices.operations import notify
from clearing_portal.outbox.models import Recipient
from clearing_portal.outbox.operations import owe
from clearing_portal.refusals import Refusal
from clearing_portal.rulebook.queries import rules_on
from clearing_portal.timetable import queries as timetable
from clearing_portal.timetable.planning import schedule
from collateral.calls import by_value
from collateral.calls.meeting import DAY_END_STEPS
from collateral.calls.reminders import remind
from collateral.intraday.calls import issue_automatic_calls, to_call_automatically
from collateral.margin.exposures import exposures_in
from collateral.margin.models import MarginResult, MarginRun, RunKind
from collateral.margin.operations import record_run
from collateral.risk_limits.operations import check_intraday
from collateral.valuation.basis import Basis, basis_at
from collateral.valuation.regimes import MARGIN, accounts_under
from members.institutions.models import Member
from settlement.pnl.queries import open_positions

RISK_RUN_STEP = "risk.run"


def scheduled_run(day: date, at: datetime) -> dict[str, Any]:
    """Each run plans the next, so a day that becomes a half day stops in time."""
    rules = rules_on(Market.VIOP, day)
    following = at + timedelta(minutes=rules.count("intraday.run_minutes"))
    if following <= rules.hour("hours.last_risk_run"):
        schedule(RISK_RUN_STEP, day, following)
    # Nobody can answer a call or a reminder whose time has gone by in an outage.
    punctual = not timetable.is_running_late(at)
    run = run_risk(basis_at(at), automatic_calls=punctual)
    return _outcome(run) | {"reminders": remind(at, rules) if punctual else 0}


def run_now(*, actor: Actor) -> MarginRun | None:
    with action(actor) as now:
        actor.require(RISK_DESK)
        locks.take(locks.Lock.FEEDS)
        locks.take(locks.Lock.ACCOUNTS)
        basis = basis_at(now)
        rules = basis.rulebook[Market.VIOP]
        if basis.day_end or not rules.calendar.is_business_day(basis.day):
            message = _("A risk run is made on a business day, before its day end.")
            raise Refusal("risk_run.closed", message, article="VIOP 31(18)")
        if timetable.late(now, *DAY_END_STEPS).exists():
            raise Refusal("risk_run.day_end_pending", _("A day end has not finished."))
        run = run_risk(basis, automatic_calls=True)
        audit.record("risk_run.made", run, **_outcome(run))
        return run


def run_risk(basis: Basis, *, automatic_calls: bool) -> MarginRun | None:
    """Returns the run that holds the present figures: an earlier one if nothing has changed."""
    latest = MarginRun.objects.filter(kind=RunKind.INTRADAY).order_by("pk").last()
    same = latest and latest.date == basis.day and _has_the_inputs_of(latest, basis)
    # A run that was late, or before deposits opened, has left its calls to this one.
    if latest and same and not (automatic_calls and to_call_automatically(latest, basis)):
        return latest
    by_value.count_prices(basis.at)
    positions = open_positions(basis.business_date, cut=basis.cut)
    if not positions:
        return None
    accounts = accounts_under(*MARGIN.values()).filter(pk__in={p.account_id for p in positions})
    run, assessment = record_run(RunKind.INTRADAY, basis, exposures_in(accounts, basis, positions))
    check_intraday(run, assessment.covers.values(), basis)
    _report_breaches(run, latest)
    if automatic_calls:
        issue_automatic_calls(run, basis)
    return run


def _has_the_inputs_of(run: MarginRun, basis: Basis) -> bool:
    """A new limit or ratio leaves no mark on the books, but was approved."""
    assert basis.cut
    stored = (run.data_version, run.last_entry_id, run.last_trade_id, run.last_transfer_id)
    same = stored == (basis.data_version, *basis.cut[1:]) and run.at <= basis.at
    return same and not Approval.objects.filter(decided_at__range=(run.at, basis.at)).exists()


def _report_breaches(run: MarginRun, earlier: MarginRun | None) -> None:
    """The exchange must cancel the resting orders of an account that has passed the level."""
    above = MarginResult.objects.filter(above_maintenance=True)
    new = above.filter(run=run).exclude(account__in=above.filter(run=earlier).values("account"))
    by_member: dict[Member, list[MarginResult]] = defaultdict(list)
    for result in new.select_related("account__member").order_by("account__code"):
        by_member[result.account.member].append(result)
    for member, results in by_member.items():
        notify(member, "collateral/maintenance_notice.txt", {"results": results, "run": run})
        owe(
            [Recipient.EXCHANGE],
            "risk_run.cancel_orders",
            member_id=member.pk,
            article="VIOP 31(14), 39(2)",
            accounts=", ".join(result.account.code for result in results),
        )


def _outcome(run: MarginRun | None) -> dict[str, int]:
    if run is None:
        return {"accounts": 0, "above": 0, "proposed": 0}
    return run.results.aggregate(
        accounts=Count("pk"),
        above=Count("pk", filter=Q(above_maintenance=True)),
        proposed=Count("pk", filter=Q(to_call__gt=0)),
    )
