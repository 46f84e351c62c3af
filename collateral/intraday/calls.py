"""Intraday calls (Debt 48; VIOP 40). A run proposes them, and an operator issues them."""

from datetime import datetime, timedelta

from django.utils.translation import gettext as _

from clearing_portal import locks
from clearing_portal.access.actors import Actor
from clearing_portal.access.roles import RISK_DESK
from clearing_portal.actions import action
from clearing_portal.money import LIRA, ZERO
from clearing_portal.obligations.models import Obligation, ObligationKind
from clearing_portal.refusals import Refusal
from clearing_portal.rulebook.rules import Rules
from clearing_portal.timetable import queries as timetable
from collateral.calls import by_value
from collateral.calls.meeting import DAY_END_STEPS
from collateral.calls.models import Call
from collateral.calls.operations import make
from collateral.margin.exposures import exposure_of
from collateral.margin.models import MarginResult, MarginRun, RunKind
from collateral.margin.operations import record_run
from collateral.valuation.basis import Basis, basis_at
from members.accounts.models import Account

NOTICE = "collateral/intraday_call_notice.txt"


def issue(*, actor: Actor, account: Account, reason: str = "") -> Call:
    """The account is worked out afresh, as it may have paid or traded since the run."""
    with action(actor, reason=reason, reference=account.code) as now:
        actor.require(RISK_DESK)
        locks.take(locks.Lock.FEEDS)
        locks.take(locks.Lock.ACCOUNTS)
        if not account.holds_positions:
            raise Refusal("intraday_call.account", _("Only a margin account is called by day."))
        basis = basis_at(now)
        rules = basis.rulebook[account.market]
        article = rules.article("intraday.call_minutes")
        if _deadline(now, rules) is None:
            message = _("The member would not have its full time while deposits are open.")
            raise Refusal("intraday_call.hours", message, article=article)
        if timetable.late(now, *DAY_END_STEPS).exists():
            raise Refusal("intraday_call.day_end_pending", _("A day end has not finished."))
        by_value.count_prices(now, Account.objects.filter(pk=account.pk))
        run, _assessment = record_run(RunKind.CHECK, basis, [exposure_of(account.pk, basis)])
        result = run.results.get()
        if not result.to_call:
            message = _(
                "As things now stand, %(account)s has no deficit that is still to be called."
            )
            raise Refusal("intraday_call.none", message % {"account": account}, article=article)
        call = _call(result, now, rules)
        make([call], NOTICE)
        return call


def issue_automatic_calls(run: MarginRun, basis: Basis) -> None:
    calls = [
        _call(result, run.at, basis.rulebook[result.account.market])
        for result in to_call_automatically(run, basis)
    ]
    if calls:
        make(calls, NOTICE)


def to_call_automatically(run: MarginRun, basis: Basis) -> list[MarginResult]:
    """Only where a General Letter has set criteria (Debt 48(3); VIOP 40(3))."""
    called = Call.objects.filter(result__run__gte=run.pk).values("result__account")
    proposed = run.results.filter(to_call__gt=0).exclude(account__in=called)
    return [
        result
        for result in proposed.select_related("account__member").order_by("account__code")
        if _meets_criteria(result, rules := basis.rulebook[result.account.market])
        and _deadline(basis.at, rules)
    ]


def _meets_criteria(result: MarginResult, rules: Rules) -> bool:
    ratio, amount = "intraday.automatic_call_ratio", "intraday.automatic_call_amount"
    risk = (result.required or ZERO) - result.pnl
    collateral = result.collateral + result.unpaid_profit
    return (rules.is_set(ratio) and risk > rules.number(ratio) * collateral) or (
        rules.is_set(amount) and result.to_call > rules.number(amount)
    )


def _deadline(now: datetime, rules: Rules) -> datetime | None:
    """None if deposits are not open for the whole period. It ends on a whole minute."""
    start = now.replace(second=0, microsecond=0)
    minutes = rules.count("intraday.call_minutes") + (start != now)
    due_at = start + timedelta(minutes=minutes)
    is_open = rules.calendar.is_business_day(rules.day) and (
        rules.hour("hours.collateral_opens") <= now and due_at <= rules.hour("hours.deposits_close")
    )
    return due_at if is_open else None


def _call(result: MarginResult, now: datetime, rules: Rules) -> Call:
    due_at = _deadline(now, rules)
    assert due_at and result.deficit
    obligation = Obligation(
        account_id=result.account_id,
        market=result.account.market,
        kind=ObligationKind.INTRADAY,
        asset_id=LIRA,
        amount=result.to_call,
        business_date=rules.day,
        issued_at=now,
        due_at=due_at,
    )
    return Call(
        obligation=obligation, result=result, already_called=result.deficit - result.to_call
    )
