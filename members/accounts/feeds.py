from collections.abc import Mapping, Sequence

from django.db.models import Exists, OuterRef
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from clearing_portal import locks
from clearing_portal.loading import cells
from clearing_portal.loading.documents import Feed, Field, Report, Row
from clearing_portal.loading.registry import register
from clearing_portal.markets import Market
from clearing_portal.refusals import Refusal
from members.account_links.models import AccountLink, LinkStatus
from members.account_links.operations import load_link
from members.accounts import checks
from members.accounts.checks import AccountRefused
from members.accounts.codes import plain_code
from members.accounts.models import (
    OPENED_TYPES,
    Account,
    AccountFunction,
    AccountPermissions,
    AccountType,
)
from members.accounts.opening import name_investor
from members.accounts.operations import open_accounts
from members.accounts.queries import permissions_of
from members.institutions.models import Member, Membership
from members.investors.models import Investor
from members.investors.numbers import read_investor_number
from members.investors.operations import investors_of
from members.trading_institutions.queries import institution_of


class Accounts(Feed):
    """Opening data: no hours apply, and a client's investor may be named later."""

    kind = "accounts"
    title = gettext_lazy("Accounts")
    key = ("code",)
    rank = 20
    fields = (
        Field("code", plain_code(64)),
        Field("member", cells.code),
        Field("market", cells.one_of(Market.values)),
        Field("type", cells.one_of(OPENED_TYPES)),
        Field("name", cells.text, optional=True, extra=True),
        Field("investor", read_investor_number, optional=True, extra=True),
        Field("institution", cells.code, optional=True, extra=True),
        Field("function", cells.one_of(AccountFunction.values), optional=True, extra=True),
        Field("custody_account", cells.code, optional=True, extra=True),
        Field("ccp", cells.one_of(("true", "false")), optional=True, extra=True),
    )

    def check(self, row: Row, report: Report) -> None:
        try:
            checks.check_code(row["code"])
        except AccountRefused as refusal:
            report.refuse(row, refusal.column, str(refusal))

    def apply(self, rows: Sequence[Row], load_id: int, report: Report) -> None:
        locks.take(locks.Lock.ACCOUNTS)
        members = set(Member.objects.values_list("code", flat=True))
        permissions = {
            (membership.member.code, membership.market): permissions_of(membership)
            for membership in Membership.objects.select_related("member")
        }
        known = Account.objects.select_related("member", "investor", "institution").in_bulk(
            [row["code"] for row in rows], field_name="code"
        )
        investors = investors_of({row["investor"] for row in rows} - {None})
        new = []
        for row in rows:
            try:
                if row["member"] not in members:
                    report.refuse(row, "member", _("There is no member %(member)s.") % row)
                elif not (allowed := permissions.get((row["member"], row["market"]))):
                    report.refuse(row, "market", _("%(member)s is no member of %(market)s.") % row)
                elif row["code"] in known:
                    self._repeat(row, known[row["code"]], report)
                else:
                    new.append(self._account(row, allowed, investors))
            except Refusal as refusal:
                report.refuse(row, getattr(refusal, "column", "investor"), str(refusal))
        open_accounts(new)
        report.stored += len(new)
        if not report.problems:
            self._link([row for row in rows if row["custody_account"]], report)
        self._warn_of_missing_portfolios({account.member_id for account in new}, report)

    def _account(
        self, row: Row, permissions: AccountPermissions, investors: Mapping[str, Investor]
    ) -> Account:
        member = permissions.membership.member
        account = Account(
            code=row["code"],
            name=row["name"] or "",
            member=member,
            market=row["market"],
            type=row["type"],
            function=row["function"] or AccountFunction.COMBINED,
            ccp=row["ccp"] != "false",
            investor=investors.get(row["investor"]),
        )
        if row["institution"]:
            try:
                account.institution = institution_of(member, row["market"], row["institution"])
            except Refusal as refusal:
                raise AccountRefused("institution", "institution", str(refusal)) from None
        checks.check_new(account, permissions)
        return account

    def _repeat(self, row: Row, account: Account, report: Report) -> None:
        """A later file may name an investor that was not known. An empty cell says nothing."""
        stored = {
            "member": account.member.code,
            "market": account.market,
            "type": account.type,
            "institution": account.institution and account.institution.code,
            "function": account.function,
            "ccp": str(account.ccp).lower(),
            "investor": account.investor.number if account.investor else row["investor"],
        }
        if report.agrees(row, {c: value for c, value in stored.items() if row[c]}, account.code):
            if row["investor"] and not account.investor:
                name_investor(account, row["investor"])
                report.stored += 1
            else:
                report.known += 1

    def _link(self, rows: Sequence[Row], report: Report) -> None:
        codes = {row[column] for row in rows for column in ("code", "custody_account")}
        accounts = Account.objects.select_related("member").in_bulk(codes, field_name="code")
        active = AccountLink.objects.filter(account__code__in=codes, status=LinkStatus.ACTIVE)
        linked = set(active.values_list("account__code", "custody_code"))
        for row in rows:
            if row["custody_account"] not in accounts:
                cause = _("There is no account %(custody_account)s.") % row
                report.refuse(row, "custody_account", cause)
            elif (row["code"], row["custody_account"]) not in linked:
                try:
                    load_link(accounts[row["code"]], accounts[row["custody_account"]])
                except Refusal as refusal:
                    report.refuse(row, "custody_account", str(refusal))

    def _warn_of_missing_portfolios(self, member_ids: set[int], report: Report) -> None:
        portfolio = Account.objects.filter(
            member=OuterRef("member"),
            market=Market.VIOP,
            type=AccountType.PORTFOLIO,
            institution=None,
        )
        lacking = Membership.objects.filter(
            ~Exists(portfolio), member__in=member_ids, market=Market.VIOP
        )
        for code in lacking.values_list("member__code", flat=True):
            cause = _("%(member)s has no portfolio account yet, and must have one (VIOP 17(1)).")
            report.warn(None, "", cause % {"member": code})


ACCOUNTS = register(Accounts())
