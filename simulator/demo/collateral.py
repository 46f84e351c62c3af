"""The visitor's member keeps securities in its free account, and has made a substitution."""

from datetime import datetime

from clearing_portal.approvals import operations as approvals
from collateral.movements.approvals import SUBSTITUTION
from simulator.demo import cast
from simulator.demo.files import send
from simulator.demo.requests import as_user

FREE_HOLDINGS = {"ORNEK-GDDS-1": 2_000_000, "ORNEK-GDDS-2": 2_000_000, "ORNEK": 6000, "GOLD": 500}


def substitute_collateral(at: datetime) -> None:
    member, reference = cast.VISITORS_MEMBER, "demo-substitution"
    send(
        "movements",
        (
            (f"FREE-{asset}", at, "receive", f"{member}-FREE", asset, quantity)
            for asset, quantity in FREE_HOLDINGS.items()
        ),
    )
    request = approvals.enter(
        actor=as_user("maker"),
        kind=SUBSTITUTION,
        payload={
            "id": reference,
            "account": f"{member}-P",
            "withdraw_asset": "ORNEK-GDDS-1",
            "withdraw_quantity": "100000",
            "deposit_asset": "GOLD",
            "deposit_quantity": "200",
        },
        reference=reference,
        reason="The bond is above its sub-group limit.",
    )
    approvals.approve(actor=as_user("approver"), approval_id=request.pk)
