from collections.abc import Sequence

from simple_history.utils import bulk_create_with_history

from clearing_portal.ledger.models import LedgerAccount, Overdraft
from clearing_portal.markets import Market
from members.accounts import codes
from members.accounts.models import POSITION_TYPES, Account, AccountFunction, AccountType
from members.institutions.models import Membership


def open_accounts(accounts: Sequence[Account]) -> None:
    """Open accounts, each with its ledger account."""
    for account in accounts:
        if account.type in POSITION_TYPES and not account.function:
            technical = account.type == AccountType.TECHNICAL
            account.function = AccountFunction.CUSTODY if technical else AccountFunction.COMBINED
    ledger_accounts = LedgerAccount.objects.bulk_create(
        (
            LedgerAccount(
                code=account.code,
                member_id=account.member_id,
                # Day end takes losses from cash, which may go negative (VIOP 42).
                overdraft=Overdraft.LOSSES if account.takes_viop_positions else Overdraft.NONE,
            )
            for account in accounts
        ),
        batch_size=5000,
    )
    for account, ledger_account in zip(accounts, ledger_accounts, strict=True):
        account.ledger_account = ledger_account
    bulk_create_with_history(accounts, Account, batch_size=5000)


def open_standing_accounts(membership: Membership) -> None:
    """The free, additional margin, fund and technical accounts that come with a membership."""
    member = membership.member
    standing = {
        member.code + codes.FREE: (AccountType.FREE, ""),
        member.code + codes.ADDITIONAL: (AccountType.ADDITIONAL, ""),
        member.code + codes.FUND[membership.market]: (AccountType.FUND, membership.market),
        member.code + codes.MEMBERSHIP[membership.market]: (
            AccountType.MEMBERSHIP,
            membership.market,
        ),
    }
    if membership.market == Market.VIOP:
        for ending in codes.TECHNICAL:
            standing[member.code + ending] = (AccountType.TECHNICAL, Market.VIOP)
    known = Account.objects.in_bulk(standing, field_name="code")
    open_accounts(
        [
            Account(code=code, member=member, type=kind, market=market)
            for code, (kind, market) in standing.items()
            if code not in known
        ]
    )
