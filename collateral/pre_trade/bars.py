"""What stops an order whatever the collateral: a membership's status, a block, a call."""

from collections.abc import Iterator, Sequence

from clearing_portal.figures import amount
from clearing_portal.markets import Market
from clearing_portal.obligations.models import ObligationKind
from clearing_portal.obligations.queries import unsettled
from collateral.pre_trade.answers import Reason, Verdict
from collateral.risk_limits.queries import blocks_on
from members.accounts.models import Account
from members.institutions.models import Membership, MembershipStatus
from members.institutions.queries import cite

# Each status's reason and article. Those that are not here have never been active.
STATUSES: dict[str | None, tuple[Reason, str]] = {
    MembershipStatus.SUSPENDED: (Reason.SUSPENDED, "13"),
    MembershipStatus.RESTRICTED: (Reason.RESTRICTED, "13"),
    MembershipStatus.TERMINATED: (Reason.TERMINATED, "14"),
}
SPARE_REDUCING_ORDERS = (Reason.RESTRICTED, Reason.TERMINATED, Reason.BLOCKED, Reason.INTRADAY_CALL)


def first_bar(sender: Account, keeper: Account, *, reducing: bool) -> Verdict | None:
    """`keeper` takes the position. A bar on every order is named before one on increases."""
    accounts = list(dict.fromkeys([sender, keeper]))
    bars = [*_statuses(accounts), *_blocks(accounts), *_intraday_call(keeper)]
    total = [bar for bar in bars if bar.reason not in SPARE_REDUCING_ORDERS]
    return next(iter(total if total or reducing else bars), None)


def _statuses(accounts: Sequence[Account]) -> Iterator[Verdict]:
    market = accounts[0].market
    members = {account.member_id: account.member.code for account in accounts}
    memberships = Membership.objects.filter(member__in=members, market=market)
    statuses = dict(memberships.values_list("member", "status"))
    for member, code in members.items():
        if statuses.get(member) != MembershipStatus.ACTIVE:
            reason, article = STATUSES.get(statuses.get(member), (Reason.NOT_ACTIVE, "5"))
            names = {"member": code, "market": Market(market).label}
            yield Verdict(reason, cite(market, article), names, member)


def _blocks(accounts: Sequence[Account]) -> Iterator[Verdict]:
    for account in accounts:
        for block in blocks_on(account).order_by("pk"):
            whose = account.code if block.account_id else account.member.code
            yield Verdict(
                Reason.ALL_BLOCKED if block.all_orders else Reason.BLOCKED,
                block.article,
                {"whose": whose, "cause": block.get_cause_display()},
                account.member_id,
            )


def _intraday_call(account: Account) -> Iterator[Verdict]:
    """A day-end call is no bar (VIOP 31(15)). In Debt it takes a block (Debt 48(6), 49(5))."""
    if account.market == Market.VIOP:
        calls = unsettled().filter(account=account.pk, kind=ObligationKind.INTRADAY)
        if owed := sum(calls.values_list("outstanding", flat=True)):
            names = {"account": account.code, "owed": amount(owed)}
            yield Verdict(Reason.INTRADAY_CALL, "VIOP 40(1)", names, account.member_id)
