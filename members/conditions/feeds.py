from collections.abc import Sequence

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from clearing_portal.loading import cells
from clearing_portal.loading.documents import Feed, Field, Report, Row
from clearing_portal.loading.registry import register
from clearing_portal.refusals import Refusal
from members.conditions.operations import recheck_member, record_figures
from members.conditions.terms import CustodyLicence
from members.institutions.models import Member

AT_FAULT = {"conditions.date": "date", "conditions.rating": "rating"}


class Assessments(Feed):
    """New equity figures and ratings, for any number of members."""

    kind = "assessments"
    title = gettext_lazy("Members' equity and ratings")
    key = ("member",)
    rank = 15
    needs_approval = True
    fields = (
        Field("member", cells.code),
        Field("date", cells.day),
        Field("equity", cells.number(places=2, digits=18), optional=True),
        Field("rating", cells.code, optional=True),
        Field("custody_licence", cells.one_of(CustodyLicence.values), optional=True),
    )

    def check(self, row: Row, report: Report) -> None:
        if row["equity"] is None and not row["rating"] and not row["custody_licence"]:
            report.refuse(row, "equity", _("Give an equity figure, a rating or a licence."))

    def apply(self, rows: Sequence[Row], load_id: int, report: Report) -> None:
        members = Member.objects.in_bulk([row["member"] for row in rows], field_name="code")
        for row in rows:
            if not (member := members.get(row["member"])):
                report.refuse(row, "member", _("There is no member %(member)s.") % row)
                continue
            try:
                changed = record_figures(
                    member,
                    day=row["date"],
                    equity=row["equity"],
                    rating=(row["rating"] or "").upper(),
                    custody_licence=row["custody_licence"] or "",
                )
            except Refusal as refusal:
                report.refuse(row, AT_FAULT.get(refusal.rule, "member"), str(refusal))
            else:
                recheck_member(member)
                report.stored += changed
                report.known += not changed


ASSESSMENTS = register(Assessments())
