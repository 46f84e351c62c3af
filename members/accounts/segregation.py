"""Whose collateral may cover whom (Debt 55(1), VIOP 17(2), 48(1)). No other code decides it."""

from typing import NamedTuple

from members.accounts.models import POSITION_TYPES, Account, AccountType

ARTICLES = "Debt 55(1), VIOP 48(1)"
# What is in these belongs to the member, or to the trading institution where there is one.
OWN_TYPES = (AccountType.PORTFOLIO, AccountType.MARKET_MAKER, AccountType.TECHNICAL)


class Holder(NamedTuple):
    """All that the rule needs to know of an account."""

    account_id: int
    member_id: int
    institution_id: int | None
    type: str

    @classmethod
    def of(cls, account: Account) -> "Holder":
        return cls(account.pk, account.member_id, account.institution_id, account.type)


def may_cover(source: Holder, target: Holder) -> bool:
    """Whether the collateral of `source` may meet a deficit or a default of `target`.

    Own collateral covers the accounts for which its owner is liable (Debt 11(1)): all of them for
    a member, and its own and its clients' for a trading institution. A client's or an omnibus
    account's covers that account alone.
    """
    if source.type not in POSITION_TYPES or target.type not in POSITION_TYPES:
        return False
    if source.account_id == target.account_id:
        return True
    return (
        source.member_id == target.member_id
        and source.type in OWN_TYPES
        and source.institution_id in (None, target.institution_id)
    )
