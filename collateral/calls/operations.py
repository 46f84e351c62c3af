"""Issuing the day end's calls (Debt 42(4), 49, 60(5); VIOP 32(5), 39(5), 50, 55(8))."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from django.db.models import Q

from clearing_portal.audit import operations as audit
from clearing_portal.calendar.queries import next_business_day
from clearing_portal.markets import Market
from clearing_portal.money import LIRA, ZERO
from clearing_portal.notices.operations import notify
from clearing_portal.obligations import operations as obligations
from clearing_portal.obligations.models import Obligation
from clearing_portal.obligations.queries import unsettled_at
from clearing_portal.rulebook.queries import rulebook_on
from collateral.calls import by_value, meeting
from collateral.calls.models import Call
from collateral.calls.terms import FOR_A_DEFICIT, NEGATIVE_CASH, TERMS, CallTerms
from collateral.margin.models import MarginResult, RunKind
from collateral.margin.operations import REGIMES
from collateral.valuation.regimes import accounts_under, regime_of
from members.institutions.models import Member


def issue_calls(day: date, at: datetime, *, run: RunKind = RunKind.VIOP) -> dict[str, Any]:
    """Call each deficit of a run, and any negative cash as the part of it that is due earlier."""
    if run == RunKind.VIOP:
        meeting.count_profits_against_negative_cash(at)
    by_value.count_prices(at, accounts_under(*REGIMES[run]), day_end=True)
    short = MarginResult.objects.filter(
        Q(deficit__gt=0) | Q(cash__lt=0), run__kind=run, run__date=day
    ).select_related("account__member", "run")
    if not short:
        return {"calls": 0, "amount": ZERO}

    carried: dict[tuple[int, bool], Decimal] = defaultdict(Decimal)
    for account, kind, unpaid in unsettled_at(at).values_list("account", "kind", "unpaid"):
        carried[account, kind in FOR_A_DEFICIT] += unpaid
    tomorrow = rulebook_on(next_business_day(day))
    calls = []
    for result in sorted(short, key=lambda result: result.account.code):
        for (kind, market, due_rule), owed in _owed(result):
            earlier = carried[result.account_id, kind in FOR_A_DEFICIT]
            if owed > earlier:
                obligation = Obligation(
                    account_id=result.account_id,
                    market=market,
                    kind=kind,
                    asset_id=LIRA,
                    amount=owed - earlier,
                    business_date=day,
                    issued_at=at,
                    due_at=tomorrow[market].hour(due_rule),
                    due_rule=due_rule,
                )
                calls.append(Call(obligation=obligation, result=result, already_called=earlier))
    make(calls, "collateral/call_notice.txt")
    if run == RunKind.VIOP:
        next_day_end = tomorrow[Market.VIOP].hour("hours.day_end")
        meeting.catch_up(calls, day_end=at, next_day_end=next_day_end)
    else:
        meeting.count_since(calls, at)
    amounts = [c.obligation.amount for c in calls if c.obligation.kind in FOR_A_DEFICIT]
    return {"calls": len(calls), "amount": sum(amounts, ZERO)}


def _owed(result: MarginResult) -> Iterator[tuple[CallTerms, Decimal]]:
    regime = regime_of(result.account)
    assert regime
    yield NEGATIVE_CASH, -result.cash
    yield TERMS[regime], result.deficit or ZERO


def make(calls: Sequence[Call], notice: str) -> None:
    """Store the calls, and send each member one notice of its own."""
    obligations.issue([call.obligation for call in calls])
    Call.objects.bulk_create(calls, batch_size=2000)
    audit.record_all(
        audit.event(
            f"call.{call.obligation.kind}",
            call,
            member_id=call.result.account.member_id,
            account=call.result.account.code,
            amount=call.obligation.amount,
            due=f"{call.obligation.due_at:%Y-%m-%d %H:%M}",
        )
        for call in calls
    )
    notify_by_member(calls, notice)


def notify_by_member(calls: Sequence[Call], template: str) -> None:
    by_member: dict[Member, list[Call]] = defaultdict(list)
    for call in calls:
        by_member[call.result.account.member].append(call)
    for member, its_calls in by_member.items():
        context = {
            "calls": its_calls,
            "day": its_calls[0].obligation.business_date,
            "lira_only": any(call.takes_lira_only for call in its_calls),
            "by_value": not all(call.takes_lira_only for call in its_calls),
        }
        notify(member, template, context)
