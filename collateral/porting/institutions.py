"""A trading institution moves to another general member with all its accounts (Debt 11(3))."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from itertools import count

from django.db.models import Q
from django.utils.translation import gettext as _

from clearing_portal.audit import operations as audit
from clearing_portal.refusals import Refusal
from collateral.porting.models import PortedAccount, Porting
from members.account_links.models import AccountLink, LinkStatus
from members.account_links.operations import end_link, load_link
from members.accounts.checks import check_new
from members.accounts.closing import close_account
from members.accounts.hours import first_trading_day
from members.accounts.models import Account
from members.accounts.operations import open_accounts
from members.accounts.queries import membership_of, permissions_of
from members.trading_institutions.models import TradingInstitution
from members.trading_institutions.operations import end_institution
from members.trading_institutions.queries import attached_to


def successor(porting: Porting) -> TradingInstitution:
    """The transferee's own registration of the same institution."""
    assert porting.institution is not None
    same = attached_to(porting.transferee, porting.market)
    if found := same.filter(tax_number=porting.institution.tax_number).first():
        return found
    message = _("%(member)s must first register the institution with tax number %(number)s.")
    names = {"member": porting.transferee, "number": porting.institution.tax_number}
    raise Refusal("porting.institution", message % names, article="Debt 11(3), VIOP 11(3)")


def counterparts(porting: Porting, items: Sequence[PortedAccount]) -> list[Account]:
    """The accounts that the transferee would get, checked and not yet opened."""
    institution = successor(porting)
    permissions = permissions_of(membership_of(porting.transferee, porting.market))
    accounts = [
        Account(
            code=code,
            member=porting.transferee,
            institution=institution,
            name=item.source.name,
            market=item.source.market,
            type=item.source.type,
            function=item.source.function,
            ccp=item.source.ccp,
            investor=item.source.investor,
        )
        for item, code in zip(items, _free_codes(institution), strict=False)
    ]
    for account in accounts:
        check_new(account, permissions)
    return accounts


def open_counterparts(porting: Porting, items: Sequence[PortedAccount], now: datetime) -> None:
    assert porting.institution is not None
    if set(porting.institution.accounts.filter(closed_at=None)) != {item.source for item in items}:
        message = _(
            "The institution's accounts have changed since the offer. It must be made anew."
        )
        raise Refusal("porting.changed", message, article="Debt 40(1)")
    accounts, trades_from = counterparts(porting, items), first_trading_day(porting.market, now)
    for account in accounts:
        account.trades_from = trades_from
    open_accounts(accounts)
    for item, account in zip(items, accounts, strict=True):
        item.target = account
        item.save()
        audit.record("account.opened", account, member_id=account.member_id, account=account.code)


def release_transferor(porting: Porting, items: Sequence[PortedAccount]) -> None:
    """Links within the institution move with it. Any other needs a new acceptance, so it ends."""
    assert porting.institution is not None
    targets = {item.source_id: item.target for item in items if item.target}
    links = AccountLink.objects.filter(Q(account__in=targets) | Q(custody_account__in=targets))
    for link in links.exclude(status=LinkStatus.ENDED).order_by("pk"):
        end_link(link, None)
        if link.account_id in targets and link.custody_account_id in targets:
            load_link(targets[link.account_id], targets[link.custody_account_id])
    for item in items:
        close_account(item.source)
    end_institution(porting.institution)


def _free_codes(institution: TradingInstitution) -> Iterator[str]:
    stem = f"{institution.member.code}-{institution.code}-"
    taken = set(Account.objects.filter(code__startswith=stem).values_list("code", flat=True))
    return (code for number in count(1) if (code := f"{stem}{number}") not in taken)
