"""A member declines interest, or takes it again (Debt 57(4); VIOP 22)."""

from datetime import date, datetime

from django.utils.translation import gettext as _

from clearing_portal.calendar.business_days import day_of
from clearing_portal.calendar.queries import on_or_after
from clearing_portal.clock import queries as clock
from clearing_portal.refusals import Refusal
from clearing_portal.rulebook.queries import rules_on
from collateral.interest.models import InterestInstruction
from collateral.interest.queries import Wishes, earning_accounts
from members.accounts.checks import check_not_closed
from members.accounts.queries import account_of
from members.institutions.announcements import announce
from members.institutions.operations import locked


def first_day(market: str, now: datetime) -> date:
    """An instruction at the deadline or after it waits for the next business day."""
    rules = rules_on(market, on_or_after(day_of(now)))
    if now < rules.hour("hours.interest_opt_out"):
        return rules.day
    return rules.calendar.next_business_day(rules.day)


def instruct(*, membership_id: int, account_code: str, earns: bool) -> InterestInstruction:
    """With no account, it is for all that the member has in the market."""
    membership, now = locked(membership_id), clock.now()
    member, market = membership.member, membership.market
    account = account_of(member, account_code) if account_code else None
    wishes = Wishes(market, date.max)
    if account:
        check_not_closed(account)
        if not earning_accounts(market).filter(pk=account.pk).exists():
            names = {"account": account, "market": membership.get_market_display()}
            message = _("%(account)s is not an account that earns interest in %(market)s.")
            raise Refusal("interest.account", message % names)
        unchanged = wishes.earns(member.pk, account.pk) == earns
    else:
        unchanged = wishes.all_agree(member.pk, earns)
    if unchanged:
        message = _("Interest is taken already.") if earns else _("Interest is declined already.")
        raise Refusal("interest.unchanged", message)
    instruction = InterestInstruction.objects.create(
        membership=membership,
        account=account,
        earns=earns,
        given_at=now,
        effective_from=first_day(market, now),
    )
    announce(
        "interest.opted_in" if earns else "interest.opted_out",
        instruction,
        "interest-instructions",
        member=member,
        market=market,
        interest_scope=account_code,
        date=instruction.effective_from,
    )
    return instruction
