from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import APPROVERS, EVERYONE, OVERSEERS
from clearing_portal.approvals import queries
from clearing_portal.approvals.models import Approval, ApprovalStatus
from clearing_portal.approvals.registry import KINDS
from clearing_portal.figures import Figure
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, register


@register
class Approvals(Listing):
    name = "approvals"
    title = _("Approvals")
    model = Approval
    roles = EVERYONE
    menu = (Menu.DAY, 20)
    intro = _("What one person has entered and a second must approve.")
    empty = _("No request has been entered.")
    search = ("reference", "reason")
    detail_template = "clearing_portal/approval.html"
    columns = (
        Column("request", _("Request"), path="description", link=("approvals", "pk")),
        Column("member", _("Member"), Figure.CODE, "member__code", filter=True),
        Column("status", _("Status"), Figure.STATUS, choices=ApprovalStatus, filter=True),
        Column("entered_by", _("Entered by"), Figure.CODE, "entered_by__username"),
        Column("entered_at", _("Entered"), Figure.MOMENT, filter=True),
        Column("decided_by", _("Decided by"), Figure.CODE, "decided_by__username"),
        Column("decided_at", _("Decided"), Figure.MOMENT, listed=False),
        Column("reason", _("Reason"), listed=False),
        Column("note", _("Note on the decision"), listed=False),
        Column("reference", _("Reference"), Figure.CODE, listed=False),
    )

    def rows(self, user: PortalUser | None) -> QuerySet[Approval]:
        rows = super().rows(user)
        if user and not user.member_id and not user.has_role(OVERSEERS):
            own = [
                key for key, kind in KINDS.items() if user.has_role(kind.makers | kind.approvers)
            ]
            return rows.filter(kind__in=own)
        return rows

    def heading(self, record: Approval) -> str:
        return record.title

    def more_context(self, record: Approval, user: PortalUser) -> dict[str, Any]:
        kind = KINDS[record.kind]
        return {
            "remark": kind.remark(record.payload),
            "link": kind.link(record.payload),
            "may_approve": queries.awaiting(user).filter(pk=record.pk).exists(),
            "may_withdraw": record.status == ApprovalStatus.PENDING
            and record.entered_by_id == user.pk,
        }

    def more_data(self, record: Approval, user: PortalUser) -> dict[str, Any]:
        return {"kind": record.kind, "payload": record.payload}


@register
class Inbox(Listing):
    name = "inbox"
    title = _("Inbox")
    model = Approval
    roles = APPROVERS
    menu = (Menu.DAY, 15)
    intro = _("The requests that you can approve, the oldest first.")
    empty = _("Nothing waits for you.")
    ordering = ("entered_at",)
    has_detail = False
    columns = tuple(
        column
        for column in Approvals.columns
        if column.key in ("request", "entered_by", "entered_at")
    )

    def rows(self, user: PortalUser | None) -> QuerySet[Approval]:
        return (
            super().rows(user).filter(pk__in=queries.awaiting(user) if user else queries.pending())
        )
