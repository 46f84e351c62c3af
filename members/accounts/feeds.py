from collections.abc import Sequence

from django.db.models import Exists, OuterRef
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from clearing_portal.loading import cells
from clearing_portal.loading.documents import Feed, Field, Report, Row
from clearing_portal.loading.registry import register
from clearing_portal.markets import Market
from members.accounts.codes import RESERVED_ENDINGS, plain_code
from members.accounts.models import POSITION_TYPES, Account, AccountType
from members.accounts.operations import open_accounts
from members.institutions.models import Member, Membership


class Accounts(Feed):
    kind = "accounts"
    title = gettext_lazy("Accounts")
    key = ("code",)
    rank = 20
    fields = (
        Field("code", plain_code(64)),
        Field("member", cells.code),
        Field("market", cells.one_of(Market.values)),
        Field("type", cells.one_of(POSITION_TYPES)),
    )

    def check(self, row: Row, report: Report) -> None:
        if row["code"].upper().endswith(RESERVED_ENDINGS):
            cause = _("Codes that end in %(endings)s belong to accounts that open by themselves.")
            report.refuse(row, "code", cause % {"endings": ", ".join(RESERVED_ENDINGS)})

    def apply(self, rows: Sequence[Row], load_id: int, report: Report) -> None:
        members = dict(Member.objects.values_list("code", "pk"))
        memberships = set(Membership.objects.values_list("member__code", "market"))
        stored = Account.objects.filter(code__in=[row["code"] for row in rows])
        known = {
            code: {"member": member, "market": market, "type": kind}
            for code, member, market, kind in stored.values_list(
                "code", "member__code", "market", "type"
            )
        }
        new = []
        for row in rows:
            if row["member"] not in members:
                report.refuse(row, "member", _("There is no member %(member)s.") % row)
            elif (row["member"], row["market"]) not in memberships:
                report.refuse(row, "market", _("%(member)s is no member of %(market)s.") % row)
            elif row["code"] in known:
                report.known += report.agrees(row, known[row["code"]], row["code"])
            else:
                member_id = members[row["member"]]
                new.append(
                    Account(
                        code=row["code"],
                        member_id=member_id,
                        market=row["market"],
                        type=row["type"],
                    )
                )
        open_accounts(new)
        report.stored += len(new)
        self._warn_of_missing_portfolios({account.member_id for account in new}, report)

    def _warn_of_missing_portfolios(self, member_ids: set[int], report: Report) -> None:
        portfolio = Account.objects.filter(
            member=OuterRef("member"), market=Market.VIOP, type=AccountType.PORTFOLIO
        )
        lacking = Membership.objects.filter(
            ~Exists(portfolio), member__in=member_ids, market=Market.VIOP
        )
        for code in lacking.values_list("member__code", flat=True):
            cause = _("%(member)s has no portfolio account yet, and must have one (VIOP 17(1)).")
            report.warn(None, "", cause % {"member": code})


ACCOUNTS = register(Accounts())
