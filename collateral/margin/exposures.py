"""Reads what accounts hold and owe, as of a basis."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal

from django.db.models import QuerySet

from clearing_portal.ledger import queries as ledger
from clearing_portal.ledger.models import LedgerAccount
from clearing_portal.money import ZERO
from collateral.margin.calculation import Exposure
from collateral.margin.models import MarginResult, MarginRun, RunKind
from collateral.replacement.queries import excluded_assets
from collateral.valuation.basis import Basis
from collateral.valuation.regimes import regime_of
from members.accounts.models import Account, AccountType
from members.institutions.queries import bound_memberships
from settlement.pnl.calculation import OpenPosition
from settlement.pnl.queries import open_positions, unpaid_profits


def exposures_in(
    accounts: QuerySet[Account],
    basis: Basis,
    positions: Sequence[OpenPosition] | None = None,
    always: Iterable[int] = (),
) -> list[Exposure]:
    """Of those accounts that have anything: a holding, a position, a profit or a requirement."""
    if positions is None:
        positions = open_positions(basis.business_date, cut=basis.cut)
    return _gather(accounts, basis, positions, always)


def exposure_of(
    account_id: int, basis: Basis, positions: Sequence[OpenPosition] | None = None
) -> Exposure:
    """Of one account, which must be under a regime."""
    if positions is None:
        positions = open_positions(basis.business_date, account_id, cut=basis.cut)
    return _gather(Account.objects.filter(pk=account_id), basis, positions, always=[account_id])[0]


def set_requirements(accounts: QuerySet[Account], basis: Basis) -> dict[int, Decimal]:
    """What does not follow from an account's own positions: additional margin, and the fund."""
    runs = MarginRun.objects.filter(kind=RunKind.ADDITIONAL, at__lte=basis.at).order_by("-at")
    results = MarginResult.objects.filter(run__in=runs[:1], account__in=accounts)
    required = {
        account: amount or ZERO for account, amount in results.values_list("account", "required")
    }

    # A new member owes the fixed contribution from its admission. Opening data owes nothing.
    admitted = set(bound_memberships().filter(since__lte=basis.day).values_list("member", "market"))
    if admitted:
        funds = accounts.filter(type=AccountType.FUND).values_list("pk", "member", "market")
        for account, member, market in funds:
            if (member, market) in admitted:
                required[account] = basis.rulebook[market].number("fund.fixed_contribution")
    return required


def _gather(
    accounts: QuerySet[Account],
    basis: Basis,
    positions: Sequence[OpenPosition],
    always: Iterable[int],
) -> list[Exposure]:
    if not accounts.exists():
        return []
    cut = basis.cut
    holdings = ledger.holdings(
        LedgerAccount.objects.filter(account__in=accounts),
        at=cut.at if cut else None,
        last_entry_id=cut.last_entry_id if cut else None,
    )
    unpaid = unpaid_profits(cut.at if cut else None)
    required = set_requirements(accounts, basis)
    excluded = excluded_assets(basis)
    by_account: Mapping[int, list[OpenPosition]] = defaultdict(list)
    for position in positions:
        by_account[position.account_id].append(position)
    active = {*holdings, *unpaid, *required, *by_account, *always}
    return [
        Exposure(
            account_id=account.pk,
            code=account.code,
            member_id=account.member_id,
            regime=regime,
            holdings=holdings.get(account.pk, {}),
            positions=by_account.get(account.pk, ()),
            unpaid_profit=unpaid.get(account.pk, ZERO),
            set_requirement=required.get(account.pk, ZERO),
            excluded=excluded.get(account.pk, frozenset()),
            exempt=account.member.is_central_bank,
        )
        for account in accounts.filter(pk__in=active).select_related("member").order_by("pk")
        if (regime := regime_of(account))
    ]
