"""An account closes only when nothing is left in it."""

from collections.abc import Callable, Iterable, Iterator

from django.db.models import Q
from django.dispatch import Signal
from django.utils.translation import gettext as _

from clearing_portal import locks
from clearing_portal.audit import operations as audit
from clearing_portal.clock import queries as clock
from clearing_portal.ledger.models import Balance
from clearing_portal.markets import Market
from clearing_portal.obligations.queries import unsettled
from clearing_portal.refusals import Refusal
from members.accounts.checks import check_not_closed
from members.accounts.models import OPENED_TYPES, Account
from members.accounts.queries import membership_of, own_portfolios
from members.institutions.models import CURRENT

# Each gives a sentence for what keeps an account open. Higher subjects add their own.
BEFORE_CLOSING: list[Callable[[Account], Iterable[str]]] = []
# Sent with `account`.
account_closed = Signal()


def close_account(account: Account) -> None:
    locks.take(locks.Lock.ACCOUNTS)
    check_not_closed(account)
    names = {"account": account}
    if account.type not in OPENED_TYPES:
        message = _("%(account)s comes with the membership, and cannot be closed.")
        raise Refusal("account.standing", message % names)
    if _is_last_portfolio(account):
        message = _("A member must have a portfolio account, and %(account)s is its last.")
        raise Refusal("account.last_portfolio", message % names, article="VIOP 17(1)")
    if left := [text for find in (_in_the_books, *BEFORE_CLOSING) for text in find(account)]:
        message = _("%(account)s cannot be closed yet.") % names
        raise Refusal("account.not_empty", " ".join([message, *left]))
    account.closed_at = clock.now()
    account.save()
    audit.record("account.closed", account, member_id=account.member_id, account=account.code)
    account_closed.send(Account, account=account)


def _is_last_portfolio(account: Account) -> bool:
    return (
        account.market == Market.VIOP
        and list(own_portfolios(account.member_id)[:2]) == [account]
        and membership_of(account.member, account.market).status in CURRENT
    )


def _in_the_books(account: Account) -> Iterator[str]:
    held = Balance.objects.filter(Q(account=account.pk) | Q(account__parent=account.pk))
    if assets := sorted(set(held.exclude(quantity=0).values_list("asset_id", flat=True))):
        yield _("It has a balance in %(assets)s.") % {"assets": ", ".join(assets)}
    if unsettled().filter(account=account.pk).exists():
        yield _("It has an unpaid obligation.")
