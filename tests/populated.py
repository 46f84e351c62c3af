"""A market with at least one record in every listing, those of members belonging to A."""

from decimal import Decimal

from clearing_portal.approvals import operations as approvals
from clearing_portal.seals.operations import verify
from collateral.movements.approvals import MOVEMENT, payload_of
from members.apikeys.operations import create_key
from tests.accounts import populate_accounts
from tests.amendments import change_day, issue
from tests.market import MONDAY, TUESDAY
from tests.membership import of, populate_membership


def populate(market):
    maker = market.actor("entrant", "member_maker", member="A")
    create_key(actor=maker, name="Treasury", days=30)
    losses = ",".join(f"loss_{n}" for n in range(1, 17))
    market.load(f"date,code,delta,{losses}", f"{MONDAY},IDX-CALL,0.5" + ",800" * 16)
    market.quote(10000)
    market.load("date,source,rate", f"{MONDAY},bist_repo,40")
    market.load(
        "date,priority,first_group,first_ratio,second_group,second_ratio,credit_rate",
        f"{MONDAY},1,IDX,1,OTHER,2,0.5",
    )
    market.load(
        "code,name,kind,market,membership",
        "C,Örnek C,bank,viop,direct",
        actor=market.actor("uploader", "operations"),
    )
    issue(market, ("viop:membership.collateral", TUESDAY, "5000"))
    populate_membership(market)
    change_day(market, "half_day", "2027-01-05")
    market.fund("A-C1", 10, "USD")
    populate_accounts(market)
    market.do(of("A", "risk-limit"), {"risk_limit": "40000"})
    market.called()
    market.run_to(f"{TUESDAY} 15:10")
    market.move("receive", "A-FREE", 50_000)
    payload = payload_of(
        reference="R1", action="deposit", account="A-C1", asset="TRY", quantity=Decimal(100)
    )
    approvals.enter(actor=maker, kind=MOVEMENT, payload=payload, reference="R1")
    verify(actor=market.actor("uploader"))
