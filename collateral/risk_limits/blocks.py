"""Order blocks (Debt 42(5), 48(6), 49(5); VIOP 32(7))."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from clearing_portal import locks
from clearing_portal.alerts.operations import raise_alerts
from clearing_portal.clock import queries as clock
from clearing_portal.markets import Market
from clearing_portal.obligations.queries import unsettled
from clearing_portal.outbox.models import Recipient
from clearing_portal.refusals import Refusal
from clearing_portal.rulebook.queries import rules_on
from collateral.risk_limits.calculation import LimitUse
from collateral.risk_limits.models import BlockCause, LimitCheck, OrderBlock
from collateral.risk_limits.queries import use_in
from collateral.valuation.basis import Basis
from members.accounts.models import Account
from members.institutions.announcements import announce
from members.institutions.models import Member

LINE = "risk_limit.block_above"


def review_blocks(uses: Mapping[int, LimitUse], basis: Basis) -> None:
    """VIOP blocks and unblocks at day end. A Debt block is only proposed, and lifts itself."""
    in_force = OrderBlock.objects.filter(lifted_at=None, cause=BlockCause.RISK_LIMIT)
    blocked = {(block.member_id, block.market): block for block in in_force}
    for market in Market if basis.day_end else [Market.DEBT]:
        line = basis.rulebook[market].number(LINE)
        for member_id, use in uses.items():
            if market not in use.markets:
                continue
            if block := blocked.get((member_id, market)):
                # An account that could not be margined may be what keeps the member over.
                if (
                    use.is_below(line, market)
                    and not use.unmargined
                    and block.imposed_at <= basis.at
                ):
                    _lift(block)
            elif use.is_above(line, market):
                member = Member.objects.get(pk=member_id)
                if market == Market.VIOP:
                    article = basis.rulebook[market].article(LINE)
                    _impose(member, market, BlockCause.RISK_LIMIT, article, all_orders=False)
                else:
                    details = {member.code: {"member": member.code}}
                    raise_alerts("risk_limit.may_block", basis.day, details)


def may_block_debt_orders(member_id: int) -> bool:
    last = LimitCheck.objects.filter(member=member_id).order_by("run").last()
    if last is None or Market.DEBT not in last.by_market:
        return False
    return use_in(last).is_above(rules_on(Market.DEBT, clock.today()).number(LINE), Market.DEBT)


def block_debt_orders(member: Member) -> None:
    locks.take(locks.Lock.ACCOUNTS)
    if not may_block_debt_orders(member.pk):
        message = _("At its last check it was not a Debt Securities member above the line.")
        raise Refusal("order_block.not_over", message, article="Debt 42(5)")
    _impose(member, Market.DEBT, BlockCause.RISK_LIMIT, "Debt 42(5)", all_orders=True)


def block_account(account: Account) -> None:
    """While its call is unpaid. In VIOP the maintenance level alone decides (VIOP 31(15))."""
    locks.take(locks.Lock.ACCOUNTS)
    article = "Debt 48(6), 49(5)"
    called = unsettled().filter(account=account.pk).exists()
    if not (called and account.market == Market.DEBT and account.holds_positions):
        message = _("Only a Debt Securities margin account with an unpaid call is blocked so.")
        raise Refusal("order_block.no_call", message, article=article)
    cause = BlockCause.UNPAID_CALL
    _impose(account.member, Market.DEBT, cause, article, all_orders=False, account=account)


def lift_decided_block(block_id: int) -> None:
    locks.take(locks.Lock.ACCOUNTS)
    block = OrderBlock.objects.get(pk=block_id)
    if block.lifted_at:
        raise Refusal("order_block.lifted", _("This block has been lifted."))
    if block.market == Market.VIOP:
        message = _("This block ends at the first day end that finds the member below the line.")
        raise Refusal("order_block.automatic", message, article="VIOP 32(7)")
    _lift(block)


def lift_when_paid(account_id: int) -> None:
    for block in OrderBlock.objects.filter(account=account_id, lifted_at=None):
        if not unsettled().filter(account=account_id).exists():
            _lift(block)


def _impose(member: Member, market: Market, cause: str, article: str, **scope: Any) -> None:
    place = {"member": member, "market": market, "account": scope.get("account")}
    if OrderBlock.objects.filter(lifted_at=None, **place).exists():
        raise Refusal("order_block.twice", _("That block is in force already."))
    block = OrderBlock.objects.create(
        **place | scope, cause=cause, article=article, imposed_at=clock.now()
    )
    _announce("order_block.all" if block.all_orders else "order_block.increasing", block)


def _lift(block: OrderBlock) -> None:
    block.lifted_at = clock.now()
    block.save()
    _announce("order_block.lifted", block)


def _announce(name: str, block: OrderBlock) -> None:
    announce(
        name,
        block,
        "order-blocks",
        member=block.member,
        market=block.market,
        outside=[Recipient.EXCHANGE],
        article=block.article,
        blocked=str(block.account or block.member),
    )
