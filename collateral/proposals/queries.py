"""The deposit that the portal proposes for an unpaid call."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.db.models import QuerySet

from clearing_portal.approvals.models import Approval
from clearing_portal.approvals.queries import pending
from clearing_portal.ledger import queries as ledger
from clearing_portal.ledger.models import LedgerAccount
from clearing_portal.marketdata.models import Asset
from clearing_portal.money import LIRA, ZERO, plain
from clearing_portal.obligations.models import Obligation
from clearing_portal.obligations.queries import unsettled
from clearing_portal.refusals import Refusal
from collateral.calls.terms import FOR_A_DEFICIT, takes_lira_only
from collateral.margin.assessment import cover_of
from collateral.margin.calculation import Cover
from collateral.movements import checks
from collateral.movements.approvals import MOVEMENT, SUBSTITUTION, lines_of
from collateral.movements.calculation import Lots
from collateral.movements.models import MovementAction
from collateral.movements.operations import Instruction, refusal_of
from collateral.proposals.calculation import least_cash_deposit
from collateral.replacement.checks import check_not_named
from collateral.valuation.basis import basis_now
from members.accounts.models import Account
from members.accounts.queries import free_account


@dataclass(frozen=True, kw_only=True)
class Proposal:
    account: Account
    lira_only: bool
    owed: Decimal  # on this call and the account's earlier ones
    least_lira: Decimal
    waiting: Sequence[Approval]  # deposits into the account, counted as though approved
    deposits: Mapping[str, Decimal]  # TRY first
    free: Mapping[str, Decimal]  # less what waiting requests would take
    before: Cover  # with the waiting deposits
    refusal: Refusal | None  # if it were entered now

    @property
    def lira(self) -> Decimal:
        return self.deposits.get(LIRA, ZERO)

    @property
    def missing_lira(self) -> Decimal:
        return max(self.lira - self.free.get(LIRA, ZERO), ZERO)

    @property
    def can_be_entered(self) -> bool:
        return bool(self.deposits) and not self.missing_lira and not self.refusal

    @property
    def summary(self) -> str:
        """Sent back on entry, so that nothing is entered but what was seen."""
        return " ".join(f"{asset}={plain(quantity)}" for asset, quantity in self.deposits.items())


def propose(obligation: Obligation) -> Proposal:
    account = Account.objects.select_related("member").get(pk=obligation.account_id)
    basis = basis_now()
    lira_only = takes_lira_only(obligation)
    owed = _owed(obligation)

    requests = pending().filter(member=account.member_id).order_by("pk")
    deposits = requests.filter(payload__action=MovementAction.DEPOSIT)
    waiting = [
        request
        for request in deposits.filter(payload__account=account.code)
        if owed and can_be_booked(account, request, basis.day)
    ]
    coming = added_up(waiting)
    free = _free_holdings(account, _claimed(requests))
    assets = Asset.objects.in_bulk([LIRA] if lira_only else [*free, LIRA])
    cover = cover_of(account.pk, basis, also_price=[*assets, *coming])
    before = cover.with_more(coming)

    short = cover.short
    least_lira = owed if lira_only else min(max(short.lira if short else ZERO, ZERO), owed)
    lira = max(least_lira - coming.get(LIRA, ZERO), ZERO)
    found = {LIRA: lira} if lira else {}
    if owed and not lira_only:
        offered = _offered(account, {assets[code]: held for code, held in free.items()}, basis.day)
        target = cover.valuation.value + owed
        found = least_cash_deposit(before, offered, target=target, least_lira=lira)
    found = dict(sorted(found.items(), key=lambda line: (line[0] != LIRA, line[0])))

    parts = [
        Instruction(
            reference="",
            action=MovementAction.DEPOSIT,
            account=account,
            asset=assets[code],
            quantity=quantity,
            sender=account.member,
        )
        for code, quantity in found.items()
    ]
    return Proposal(
        account=account,
        lira_only=lira_only,
        owed=owed,
        least_lira=least_lira,
        waiting=waiting,
        deposits=found,
        free=free,
        before=before,
        refusal=refusal_of(parts, basis.at) if parts else None,
    )


def _owed(obligation: Obligation) -> Decimal:
    """A deposit goes to the oldest call first. Negative cash is a part of the margin call."""
    if not obligation.outstanding:
        return ZERO
    earlier = unsettled().filter(account=obligation.account_id, pk__lte=obligation.pk)
    kinds = FOR_A_DEFICIT if obligation.kind in FOR_A_DEFICIT else [obligation.kind]
    return sum(earlier.filter(kind__in=kinds).values_list("outstanding", flat=True), ZERO)


def added_up(requests: Iterable[Approval]) -> dict[str, Decimal]:
    total: dict[str, Decimal] = defaultdict(Decimal)
    for request in requests:
        for asset, quantity in lines_of(request.payload).items():
            total[asset] += quantity
    return total


def _claimed(requests: QuerySet[Approval]) -> dict[str, Decimal]:
    """What these would take from the free account."""
    claimed = added_up(
        requests.filter(kind=MOVEMENT.key).exclude(payload__action=MovementAction.WITHDRAW)
    )
    for payload in requests.filter(kind=SUBSTITUTION.key).values_list("payload", flat=True):
        claimed[payload["deposit_asset"]] += Decimal(payload["deposit_quantity"])
    return claimed


def _free_holdings(account: Account, claimed: Mapping[str, Decimal]) -> dict[str, Decimal]:
    free = free_account(account.member)
    held = ledger.holdings(LedgerAccount.objects.filter(pk=free.pk)).get(free.pk, {})
    left = {asset: quantity - claimed.get(asset, ZERO) for asset, quantity in held.items()}
    return {asset: quantity for asset, quantity in left.items() if quantity > 0}


def _offered(account: Account, free: Mapping[Asset, Decimal], day: date) -> dict[str, Lots]:
    """What the account would accept, TRY apart."""
    rules = checks.rules_for(account, day)
    return {
        asset.code: checks.lots_of(asset, held, rules)
        for asset, held in free.items()
        if asset.code != LIRA and _accepts(account, asset, day)
    }


def can_be_booked(account: Account, request: Approval, day: date) -> bool:
    """An asset may have been barred since the request was entered."""
    assets = Asset.objects.filter(pk__in=lines_of(request.payload))
    return all(_accepts(account, asset, day) for asset in assets)


def _accepts(account: Account, asset: Asset, day: date) -> bool:
    try:
        checks.check_eligible(account, asset, day)
        check_not_named(account, asset)
    except Refusal:
        return False
    return True
