from decimal import Decimal

import pytest
from django.db import IntegrityError, transaction

from clearing_portal.access.actors import COMMAND_LINE
from clearing_portal.actions import action
from clearing_portal.approvals import operations as approvals
from clearing_portal.approvals.models import Approval
from clearing_portal.audit.models import Event
from clearing_portal.loading.documents import FileRefused
from clearing_portal.refusals import NotAllowed, Refusal
from collateral.movements.approvals import MOVEMENT, payload_of
from defaults.cases.models import Default
from members.institutions.models import Member
from members.users.operations import set_rights
from tests.market import TUESDAY, at


@pytest.fixture
def maker(market):
    market.move("receive", "A-FREE", 9000)
    return market.actor("maker", "member_maker", "member_approver", member="A")


@pytest.fixture
def approver(market):
    return market.actor("approver", "member_approver", member="A")


def enter(actor, quantity=9000, reference="R1", account="A-C1"):
    payload = payload_of(
        reference=reference,
        action="deposit",
        account=account,
        asset="TRY",
        quantity=Decimal(quantity),
    )
    return approvals.enter(actor=actor, kind=MOVEMENT, payload=payload, reference=reference)


def test_nothing_moves_until_a_second_user_approves(market, maker, approver):
    market.called()
    market.run_to(f"{TUESDAY} 14:00")
    request = enter(maker)
    assert (market.balance("A-FREE"), market.call("A-C1").status) == (9000, "open")

    approvals.approve(actor=approver, approval_id=request.pk, note="Checked")

    assert (market.balance("A-FREE"), market.call("A-C1").status) == (0, "met")
    change = market.call("A-C1").history.latest("history_id")
    assert (change.actor, change.history_user) == ("approver", approver.user)
    assert (change.history_change_reason, change.history_date) == (
        "Checked",
        at(f"{TUESDAY} 14:00"),
    )
    together = Event.objects.filter(action_id=change.action_id).order_by("pk")
    assert [e.name for e in together] == ["approval.approved", "movement.deposit", "obligation.met"]


def test_the_time_of_the_approval_is_the_time_of_the_payment(market, maker, approver):
    market.called()
    market.run_to(f"{TUESDAY} 14:59")
    request = enter(maker)
    market.run_to(f"{TUESDAY} 15:01")
    approvals.approve(actor=approver, approval_id=request.pk)
    assert Default.objects.get().cured_at == at(f"{TUESDAY} 15:01")


def test_nobody_approves_their_own_request(maker):
    request = enter(maker)
    with pytest.raises(NotAllowed, match=r"somebody else.*VIOP 49\(1\)"):
        approvals.approve(actor=maker, approval_id=request.pk)
    assert Event.objects.get(name="refusal").data["reference"] == "R1"
    with pytest.raises(IntegrityError, match="approved_by_another"), transaction.atomic():
        Approval.objects.update(status="approved", decided_by=maker.user)


@pytest.mark.parametrize(
    ("role", "member"), [("member_approver", "B"), ("member_viewer", "A"), ("operations", None)]
)
def test_only_the_members_own_approver_decides(market, maker, role, member):
    request, other = enter(maker), market.actor("other", role, member=member)
    for decide in (approvals.approve, approvals.reject):
        with pytest.raises(NotAllowed):
            decide(actor=other, approval_id=request.pk, note="Mine")


def test_a_member_cannot_move_anothers_assets(market):
    market.move("receive", "A-FREE", 9000)
    with pytest.raises(Refusal):
        enter(market.actor("stranger", "member_maker", member="B"))
    assert not Approval.objects.exists()


def test_a_request_is_checked_on_entry_and_again_on_approval(market, maker, approver):
    with pytest.raises(Refusal, match="less than"):
        enter(maker, 9001)
    request = enter(maker)
    market.move("pay_out", "A-FREE", 1)
    with pytest.raises(Refusal, match="less than"):
        approvals.approve(actor=approver, approval_id=request.pk)
    assert Approval.objects.get().status == "pending"


def test_a_request_is_entered_once_and_decided_once(market, maker, approver):
    request = enter(maker, 10)
    assert enter(maker, 10) == request
    with pytest.raises(Refusal, match="belongs to another request"):
        enter(maker, 11)
    approvals.approve(actor=approver, approval_id=request.pk)
    assert approvals.approve(actor=approver, approval_id=request.pk).status == "approved"
    with pytest.raises(Refusal, match="Approved by approver"):
        approvals.reject(actor=approver, approval_id=request.pk, note="Too late")
    assert market.balance("A-C1") == 10


def test_a_rejection_needs_a_reason_and_a_maker_can_withdraw(maker, approver):
    first, second = enter(maker), enter(maker, reference="R2")
    with pytest.raises(Refusal, match="Say why"):
        approvals.reject(actor=approver, approval_id=first.pk)
    assert approvals.reject(actor=approver, approval_id=first.pk, note="No").status == "rejected"
    assert approvals.reject(actor=maker, approval_id=second.pk).status == "withdrawn"


def test_the_request_of_a_deactivated_maker_is_not_carried_out(maker, approver):
    request = enter(maker)
    with action(COMMAND_LINE):
        set_rights(maker.user_id, roles=maker.user.roles, email="", is_active=False)
    with pytest.raises(Refusal, match="no longer has the right"):
        approvals.approve(actor=approver, approval_id=request.pk)


def test_an_operators_file_of_members_or_movements_waits_for_a_second_operator(market):
    first, second = market.actor("one", "operations"), market.actor("two", "operations")
    lines = ["code,name,kind,market,membership", "C,Örnek C,bank,viop,direct"]
    request = market.load(*lines, actor=first).approval
    assert market.load(*lines, actor=first).approval == request
    assert not Member.objects.filter(code="C").exists()

    approvals.approve(actor=second, approval_id=request.pk)

    assert Member.objects.get(code="C").history.get().actor == "two"
    assert market.load(*lines, actor=first).repeated
    with pytest.raises(FileRefused) as caught:
        market.load(
            "id,at,action,account,asset,quantity",
            "X,2026-09-28 09:00,deposit,A-C1,TRY,5",
            "Y,2026-09-28 09:00,deposit,A-C1,TRY,five",
            actor=first,
        )
    assert [problem.line for problem in caught.value.problems] == [2, 3]
