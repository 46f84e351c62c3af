from datetime import datetime

from django.db import transaction
from django.utils.translation import gettext as _

from clearing_portal import locks
from clearing_portal.access.actors import Actor
from clearing_portal.actions import action
from clearing_portal.approvals.models import Approval, ApprovalStatus
from clearing_portal.approvals.registry import KINDS, Payload, RequestKind
from clearing_portal.audit import operations as audit
from clearing_portal.figures import Figure, shown
from clearing_portal.refusals import NotAllowed, Refusal


def enter(
    *, actor: Actor, kind: RequestKind, payload: Payload, reference: str, reason: str = ""
) -> Approval:
    """Enter a request that the rules would allow now. The same reference gives the same request."""
    with action(actor, reason=reason, reference=reference) as now:
        actor.require(kind.makers)
        _refuse_interested(actor, kind, payload)
        locks.take(locks.Lock.REQUESTS)
        if known := Approval.objects.filter(member=actor.member_id, reference=reference).first():
            if (known.kind, known.payload) != (kind.key, payload):
                raise Refusal(
                    "approval.reference",
                    _("The reference %(reference)s belongs to another request.")
                    % {"reference": reference},
                )
            return known
        with transaction.atomic():
            kind.carry_out(payload)
            transaction.set_rollback(True)
        assert actor.user_id is not None
        approval = Approval.objects.create(
            kind=kind.key,
            reference=reference,
            payload=payload,
            member_id=actor.member_id,
            reason=reason,
            entered_by_id=actor.user_id,
            entered_at=now,
        )
        _record("approval.entered", approval)
        return approval


def approve(*, actor: Actor, approval_id: int, note: str = "") -> Approval:
    """Check the request again and carry it out. If the rules refuse it now, it stays pending."""
    with action(actor, reason=note, reference=_reference(approval_id)) as now:
        approval = _to_decide(actor, approval_id, ApprovalStatus.APPROVED)
        if approval.decided_at:
            return approval
        kind = KINDS[approval.kind]
        actor.require(kind.approvers)
        if approval.entered_by_id == actor.user_id:
            raise NotAllowed(
                "approval.own",
                _("You entered this request, so somebody else must approve it."),
                article=kind.article,
            )
        _refuse_interested(actor, kind, approval.payload)
        maker = approval.entered_by
        if not maker.has_role(kind.makers) or maker.member_id != approval.member_id:
            raise Refusal(
                "approval.maker", _("Whoever entered this request no longer has the right to.")
            )
        _decide(approval, ApprovalStatus.APPROVED, actor, now, note)
        kind.carry_out(approval.payload)
        return approval


def reject(*, actor: Actor, approval_id: int, note: str = "") -> Approval:
    """An approver rejects a request, with a reason; its maker withdraws it."""
    with action(actor, reason=note, reference=_reference(approval_id)) as now:
        approval = _to_decide(actor, approval_id, ApprovalStatus.REJECTED, ApprovalStatus.WITHDRAWN)
        if approval.decided_at:
            return approval
        if approval.entered_by_id == actor.user_id:
            _decide(approval, ApprovalStatus.WITHDRAWN, actor, now, note)
            return approval
        actor.require(KINDS[approval.kind].approvers)
        _refuse_interested(actor, KINDS[approval.kind], approval.payload)
        if not note.strip():
            raise Refusal("approval.note", _("Say why the request is rejected."))
        _decide(approval, ApprovalStatus.REJECTED, actor, now, note)
        return approval


def _reference(approval_id: int) -> str:
    return Approval.objects.values_list("reference", flat=True).get(pk=approval_id)


def _to_decide(actor: Actor, approval_id: int, *outcomes: ApprovalStatus) -> Approval:
    """A pending request, or one that this actor has decided the same way: a double click."""
    locks.take(locks.Lock.REQUESTS)
    approval = Approval.objects.get(pk=approval_id)
    if approval.member_id != actor.member_id:
        raise NotAllowed("approval.other", _("Only the institution that entered it can decide."))
    repeated = approval.status in outcomes and approval.decided_by_id == actor.user_id
    if approval.decided_at and not repeated:
        raise Refusal(
            "approval.decided",
            _("This request has already been decided. %(status)s by %(user)s, %(at)s.")
            % {
                "status": approval.get_status_display(),
                "user": approval.decided_by,
                "at": shown(Figure.MOMENT, approval.decided_at),
            },
        )
    return approval


def _refuse_interested(actor: Actor, kind: RequestKind, payload: Payload) -> None:
    if kind.bars(payload, actor.user_id):
        raise NotAllowed("approval.interest", _("Nobody decides on their own rights."))


def _decide(
    approval: Approval, status: ApprovalStatus, actor: Actor, now: datetime, note: str
) -> None:
    approval.status, approval.decided_by_id = status, actor.user_id
    approval.decided_at, approval.note = now, note
    approval.save()
    _record(f"approval.{status}", approval)


def _record(name: str, approval: Approval) -> None:
    request = {"kind": approval.kind, "payload": approval.payload}
    audit.record(name, approval, member_id=approval.member_id, request=request)
