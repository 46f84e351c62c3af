"""A member opens an account, or names the investor of one that came as opening data."""

from datetime import datetime

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from clearing_portal import locks
from clearing_portal.audit import operations as audit
from clearing_portal.clock import queries as clock
from clearing_portal.markets import Market
from clearing_portal.refusals import Refusal
from members.account_links.models import AccountLink, LinkStatus
from members.accounts import checks, hours
from members.accounts.models import Account, AccountFunction, AccountType
from members.accounts.operations import open_accounts
from members.accounts.queries import membership_of, permissions_of
from members.institutions.models import Member
from members.investors.operations import investors_of
from members.trading_institutions.queries import institution_of


def open_account(
    *,
    member: Member,
    code: str,
    market: str,
    type: str,
    function: str = AccountFunction.COMBINED,
    name: str = "",
    investor: str = "",
    institution: str = "",
    ccp: bool = True,
    registered_at: datetime | None = None,
) -> Account:
    locks.take(locks.Lock.ACCOUNTS)
    now = clock.now()
    membership = membership_of(member, market)
    account = Account(
        code=code,
        name=name,
        member=member,
        market=market,
        type=type,
        function=function,
        ccp=ccp,
        institution=institution_of(member, market, institution) if institution else None,
        investor=investors_of([investor])[investor] if investor else None,
    )
    checks.check_code(code)
    checks.check_new(account, permissions_of(membership))
    if type == AccountType.CLIENT and not investor:
        message = _("A client's account needs the client's identity or tax number.")
        raise Refusal("account.investor", message, article="VIOP 16(2)")
    if market == Market.VIOP:
        hours.check_opening_hours(now)
        hours.check_registered_in_time(registered_at, now)
    if not is_available(member, code):
        raise Refusal("account.code", _("The code %(code)s is not available.") % {"code": code})
    account.trades_from = hours.first_trading_day(market, now)
    open_accounts([account])
    audit.record("account.opened", account, member_id=member.pk, account=code)
    return account


def is_available(member: Member, code: str) -> bool:
    """A code within a longer member code's range never is, so that trying it tells nothing."""
    longer = [code[:end] for end in range(len(member.code) + 1, len(code)) if code[end] == "-"]
    return not (
        Member.objects.filter(code__in=longer).exists()
        or Account.objects.filter(code=code).exists()
    )


def name_investor(account: Account, number: str) -> None:
    checks.check_not_closed(account)
    checks.check_investor(account)
    if account.investor_id:
        message = _("%(account)s already names its investor, which cannot change.")
        raise Refusal("account.investor", message % {"account": account}, article="VIOP 17(2)")
    named = _linked_with(account).exclude(investor=None)
    if other := named.exclude(investor__number=number).first():
        message = _("%(account)s is linked with %(other)s, which belongs to another investor.")
        names = {"account": account, "other": other}
        raise Refusal("account.investor", message % names, article="VIOP 17(2)")
    account.investor = investors_of([number])[number]
    account.save()
    audit.record("account.identified", account, member_id=account.member_id, account=account.code)


def _linked_with(account: Account) -> QuerySet[Account]:
    """The custody account in which its trades land, or itself, and all that trade into that."""
    active = AccountLink.objects.filter(status=LinkStatus.ACTIVE)
    link = active.filter(account=account).first()
    custody_id = link.custody_account_id if link else account.pk
    trading = active.filter(custody_account=custody_id).values("account")
    return Account.objects.filter(Q(pk=custody_id) | Q(pk__in=trading))
