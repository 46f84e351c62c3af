"""Linking a trading account to its one custody account (VIOP 15(2), 16(4))."""

from datetime import date

from django.utils.translation import gettext as _

from clearing_portal import locks
from clearing_portal.audit import operations as audit
from clearing_portal.clock import queries as clock
from clearing_portal.markets import Market
from clearing_portal.notices.operations import notify
from clearing_portal.refusals import Refusal
from members.account_links.models import AccountLink, LinkStatus
from members.accounts import checks, hours
from members.accounts.models import CLIENT_TYPES, Account, AccountFunction, AccountType
from members.accounts.queries import account_of, active_member, membership_of
from members.institutions.models import Member

ARTICLE = "VIOP 15(2)"


def request_link(account: Account, custody_code: str, custodian_code: str = "") -> AccountLink:
    """Within one member, the two users who ask are the custodian's too, so it holds at once."""
    locks.take(locks.Lock.ACCOUNTS)
    member = account.member
    checks.check_active(membership_of(member, account.market or Market.VIOP))
    hours.check_opening_hours(clock.now())
    custodian = active_member(custodian_code, Market.VIOP) if custodian_code else member
    link = _create(account, custodian, custody_code)
    _announce(link, "link.requested", by=member)
    if custodian == member:
        accept_link(link, member)
    return link


def accept_link(link: AccountLink, member: Member) -> None:
    locks.take(locks.Lock.ACCOUNTS)
    now = clock.now()
    if link.custodian_id != member.pk:
        message = _("Only the member that keeps the custody account can accept the link.")
        raise Refusal("link.custodian", message, article=ARTICLE)
    if link.status != LinkStatus.PENDING:
        raise Refusal("link.status", _("This link no longer awaits acceptance."))
    checks.check_active(membership_of(member, Market.VIOP))
    hours.check_opening_hours(now)
    custody = account_of(member, link.custody_code)
    _activate(link, custody, hours.first_trading_day(Market.VIOP, now))
    _announce(link, "link.accepted", by=member)


def load_link(account: Account, custody: Account) -> None:
    """A link that the clearing house records itself. It needs no hours and no acceptance."""
    _activate(_create(account, custody.member, custody.code), custody, None)


def end_link(link: AccountLink, by: Member | None) -> None:
    """Either member ends a link, or turns one down. None is the clearing house."""
    locks.take(locks.Lock.ACCOUNTS)
    if link.status == LinkStatus.ENDED:
        raise Refusal("link.status", _("This link has already ended."))
    link.status, link.ended_at = LinkStatus.ENDED, clock.now()
    link.save()
    _announce(link, "link.ended", by=by)


def _create(account: Account, custodian: Member, custody_code: str) -> AccountLink:
    names = {"account": account}
    checks.check_not_closed(account)
    if account.function != AccountFunction.TRADING:
        message = _("Only a trading account is linked, and %(account)s is not one.")
        raise Refusal("link.function", message % names, article=ARTICLE)
    if account.links.exclude(status=LinkStatus.ENDED).exists():
        message = _("%(account)s can have only one custody account. End its present link first.")
        raise Refusal("link.second", message % names, article=ARTICLE)
    if custodian.pk != account.member_id:
        if account.type not in CLIENT_TYPES:
            message = _("Only a client's or an omnibus account is kept at another member.")
            raise Refusal("link.owner", message, article="VIOP 17(1)")
        if account.type == AccountType.CLIENT and not account.investor_id:
            message = _("Name the investor of %(account)s first.")
            raise Refusal("link.owner", message % names, article="VIOP 17(2)")
    return AccountLink.objects.create(
        account=account, custodian=custodian, custody_code=custody_code, requested_at=clock.now()
    )


def _activate(link: AccountLink, custody: Account, trades_from: date | None) -> None:
    account, names = link.account, {"custody": custody, "account": link.account}
    checks.check_not_closed(custody)
    if not custody.takes_viop_positions:
        message = _("%(custody)s does not keep VIOP positions.")
        raise Refusal("link.custody", message % names, article="VIOP 15(3)")
    if (account.type, account.investor_id) != (custody.type, custody.investor_id) or (
        account.member_id == custody.member_id and account.institution_id != custody.institution_id
    ):
        message = _("%(account)s and %(custody)s must be of one type and have the same owner.")
        raise Refusal("link.owner", message % names, article="VIOP 17(1), (2)")
    link.custody_account, link.status, link.trades_from = custody, LinkStatus.ACTIVE, trades_from
    link.active_from = clock.now()
    link.save()


def _announce(link: AccountLink, event: str, *, by: Member | None) -> None:
    """The event goes on the acting member's file alone, as it names that member's user."""
    owner_id = by.pk if by else link.account.member_id
    audit.record(event, link, member_id=owner_id, account=link.account.code, to=link.custody_code)
    for member in {link.account.member, link.custodian} - {by}:
        notify(member, "members/link_notice.txt", {"link": link})
