"""The morning's distribution of the interest that cash earned (Debt 57; VIOP 51, 58)."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import Any, NamedTuple

from clearing_portal import bulk
from clearing_portal.audit import operations as audit
from clearing_portal.calendar.queries import previous_business_day
from clearing_portal.ledger import operations as ledger
from clearing_portal.ledger.models import LedgerAccount
from clearing_portal.ledger.operations import Leg
from clearing_portal.ledger.queries import holdings
from clearing_portal.money import LIRA, ZERO
from clearing_portal.rulebook.queries import rulebook_on, rules_on
from clearing_portal.rulebook.rules import Rules
from collateral.interest.calculation import Interest, interest_on
from collateral.interest.models import Accrual, InterestRun, Outcome
from collateral.interest.obligations import count_interest
from collateral.interest.queries import Wishes, earning_accounts, rates_in_force, was_paid
from members.accounts.models import Account, AccountType
from members.institutions.models import InstitutionKind
from members.membership_collateral.payments import fees_account

STANDING_RATE = "interest.standing_rate"


class Earned(NamedTuple):
    account_id: int
    outcome: Outcome
    balance: Decimal
    interest: Interest = Interest()
    credited_to_id: int | None = None


def distribute(day: date, at: datetime) -> dict[str, Any]:
    """Pay for the last business day, and for any earlier one whose rate has come since."""
    credits: dict[int, Decimal] = defaultdict(Decimal)
    for rules, rate in _days_to_pay(day):
        for each in _pay_day(rules, rate, at):
            if each.credited_to_id:
                credits[each.credited_to_id] += each.interest.net
    count_interest(credits, at)
    return {"accounts": len(credits), "amount": sum(credits.values(), ZERO)}


def _days_to_pay(today: date) -> list[tuple[Rules, Decimal | None]]:
    """The rules of each market and day, with the rate that was entered, if one was."""
    entered = rates_in_force().filter(~was_paid(), date__lt=today)
    days: dict[tuple[date, str], tuple[Rules, Decimal | None]] = {
        (each.date, each.market): (rules_on(each.market, each.date), each.rate) for each in entered
    }
    last = previous_business_day(today)
    for market, rules in rulebook_on(last).items():
        if rules.is_set(STANDING_RATE) and not (
            InterestRun.objects.filter(market=market, date=last).exists()
        ):
            days.setdefault((last, market), (rules, None))
    return [each for key, each in sorted(days.items()) if each[0].calendar.is_business_day(key[0])]


def _pay_day(rules: Rules, rate: Decimal | None, at: datetime) -> list[Earned]:
    run = InterestRun(
        market=rules.market,
        date=rules.day,
        snapshot_at=rules.hour("hours.interest_snapshot"),
        credited_at=at,
        rate=rules.number(STANDING_RATE) * 100 if rate is None else rate,
        is_standing_rate=rate is None,
        days=(rules.calendar.next_business_day(rules.day) - rules.day).days,
        year_days=rules.count("interest.year_days"),
        least_balance=rules.number_or_zero("interest.least_balance"),
        reserve_share=rules.number_or_zero("interest.reserve"),
        tax_share=rules.number_or_zero("interest.tax"),
        commission_share=rules.number_or_zero("interest.commission"),
    )
    earned = list(_earned(run))
    paid = [each for each in earned if each.outcome == Outcome.CREDITED]
    run.earning_balance = sum((each.balance for each in paid), ZERO)
    for part in Interest._fields:
        setattr(run, part, sum((getattr(each.interest, part) for each in paid), ZERO))
    run.save()
    bulk.copy_into(
        Accrual,
        ["run_id", "account_id", "outcome", "balance", *Interest._fields, "credited_to_id"],
        (
            (run.pk, e.account_id, e.outcome.value, e.balance, *e.interest, e.credited_to_id)
            for e in earned
        ),
    )
    ledger.post(
        reference=f"interest:{run.market}:{run.date}",
        kind="interest",
        at=at,
        legs=[
            Leg(ledger.outside().pk, LIRA, -run.gross),
            Leg(ledger.house_account("TAX").pk, LIRA, run.tax),
            Leg(fees_account(), LIRA, run.commission),
            *(Leg(e.credited_to_id, LIRA, e.interest.net) for e in paid if e.credited_to_id),
        ],
    )
    audit.record("interest.paid", run, in_market=run.market, date=run.date, amount=run.net)
    return earned


def _earned(run: InterestRun) -> Iterator[Earned]:
    """Whoever held the cash at the snapshot earns, wherever it was ported later (VIOP 18(6))."""
    # An additional margin account can pass from one market to the other between their two runs.
    settled = Accrual.objects.filter(run__date=run.date, account__type=AccountType.ADDITIONAL)
    accounts = earning_accounts(run.market).exclude(pk__in=settled.values("account"))
    # What is booked at the stroke of the hour is after it.
    before = run.snapshot_at - timedelta(microseconds=1)
    cash = holdings(LedgerAccount.objects.filter(account__in=accounts), asset=LIRA, at=before)
    free = dict(Account.objects.filter(type=AccountType.FREE).values_list("member", "pk"))
    wishes, terms = Wishes(run.market, run.date), run.terms
    facts = accounts.order_by("pk").values_list("pk", "type", "closed_at", "member", "member__kind")
    for account, kind, closed_at, member, institution in facts:
        balance = cash.get(account, {}).get(LIRA, ZERO)
        if balance <= 0:
            continue
        if not wishes.earns(member, account):
            yield Earned(account, Outcome.OPTED_OUT, balance)
        elif balance < run.least_balance and kind != AccountType.FUND:  # VIOP 58 has no floor
            yield Earned(account, Outcome.TOO_SMALL, balance)
        else:
            exempt = institution == InstitutionKind.CENTRAL_BANK  # Debt 99(7)
            interest = interest_on(balance, terms, commission_free=exempt)
            target = free[member] if closed_at else account
            yield Earned(
                account, Outcome.CREDITED, balance, interest, target if interest.net else None
            )
