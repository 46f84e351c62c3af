from collections.abc import Sequence

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from clearing_portal.loading import cells
from clearing_portal.loading.documents import Feed, Field, Report, Row
from clearing_portal.loading.registry import register
from clearing_portal.markets import Market
from members.accounts.codes import plain_code
from members.accounts.operations import open_standing_accounts
from members.institutions.models import CURRENT, InstitutionKind, Member, Membership, MembershipType


class Members(Feed):
    """Opening data: one row for each active membership."""

    kind = "members"
    title = gettext_lazy("Members")
    key = ("code", "market")
    rank = 10
    needs_approval = True
    fields = (
        Field("code", plain_code(32)),
        Field("name", cells.text),
        Field("kind", cells.one_of(InstitutionKind.values)),
        Field("market", cells.one_of(Market.values)),
        Field("membership", cells.one_of(MembershipType.values)),
        Field("risk_limit", cells.number(places=2, digits=18, least=0), optional=True),
        Field("capital_group", cells.text, optional=True),
    )

    def apply(self, rows: Sequence[Row], load_id: int, report: Report) -> None:
        first_rows: dict[str, Row] = {}
        for row in rows:
            first = first_rows.setdefault(row["code"], row)
            differing = [c for c in ("name", "kind", "capital_group") if row[c] != first[c]]
            for column in differing:
                cause = _("Line %(line)s says otherwise about this member.")
                report.refuse(row, column, cause % {"line": first.line})
            if not differing:
                self._apply(row, report)

    def _apply(self, row: Row, report: Report) -> None:
        """A later file may change a name, a capital group or a risk limit."""
        details = {"name": row["name"], "capital_group": row["capital_group"] or ""}
        member, _new = Member.objects.get_or_create(
            code=row["code"], defaults={"kind": row["kind"], **details}
        )
        if member.applications.filter(market=row["market"]).exists() and not (
            member.memberships.filter(market=row["market"], status__in=CURRENT).exists()
        ):
            cause = _("%(code)s has applied for this market, and joins only by that way.")
            report.refuse(row, "market", cause % row)
            return
        membership, changed = Membership.objects.get_or_create(
            member=member,
            market=row["market"],
            defaults={"type": row["membership"], "risk_limit": row["risk_limit"]},
        )
        if not report.agrees(
            row, {"kind": member.kind, "membership": membership.type}, member.code
        ):
            return
        if changed:
            open_standing_accounts(membership)
        details["capital_group"] = row.or_stored("capital_group", member.capital_group) or ""
        limit = {"risk_limit": row.or_stored("risk_limit", membership.risk_limit)}
        for record, values in ((member, details), (membership, limit)):
            if any(getattr(record, name) != value for name, value in values.items()):
                vars(record).update(values)
                record.save()
                changed = True
        report.stored += changed
        report.known += not changed


MEMBERS = register(Members())
