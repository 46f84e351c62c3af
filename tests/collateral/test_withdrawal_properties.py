"""No accepted withdrawal leaves a deficit, and each is judged by the rules of its own day."""

import random
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction
from threading import Barrier

import pytest
from django.db import connection

from clearing_portal.approvals import operations as approvals
from clearing_portal.clock import queries as clock
from clearing_portal.refusals import Refusal
from tests.amendments import issue
from tests.collateral.holdings import free, furnish, movement, preview, substitution
from tests.market import TUESDAY, WEDNESDAY

# VIOP 45: TRY for one unit after the haircut, the group's limit, and the sub-group's.
TERMS = {
    "TRY": ("1", "1", "1"),
    "USD": ("45", "0.5", "1"),
    "BOND": ("0.94", "0.5", "0.5"),
    "SHARE": ("80", "0.4", "0.75"),
}
STEPS = {"TRY": Decimal("0.01"), "USD": Decimal("0.01"), "BOND": 1, "SHARE": 1}


@pytest.fixture
def market(market):
    return furnish(market)


def is_covered(market, account, required):
    """Worked apart from the product. Each asset is alone in its group."""
    terms = {asset: [Fraction(each) for each in row] for asset, row in TERMS.items()}
    values = {asset: Fraction(market.balance(account, asset)) * terms[asset][0] for asset in terms}
    total = sum(values.values())
    value = sum(min(values[a], limit * total) * sub for a, (_unit, limit, sub) in terms.items())
    return value + Fraction(1, 200) >= required and 2 * values["TRY"] >= required


def stock(market, chance, account):
    market.fund(account, chance.randint(55_000, 90_000))
    for asset, most in (("USD", 1500), ("BOND", 60_000), ("SHARE", 700)):
        market.fund(account, chance.randint(most // 2, most), asset)
    market.trade(account, 10)


@pytest.mark.parametrize("seed", range(3))
def test_no_accepted_withdrawal_leaves_a_deficit(market, seed):
    chance, outcomes = random.Random(seed), set()
    stock(market, chance, "A-C1")
    for asset in chance.sample(list(TERMS), 4) * 2:
        most = Decimal(preview(market, "A-C1", withdraw_asset=asset)["most_to_withdraw"])
        for quantity in (most + STEPS[asset], chance.choice([most, most // 2])):
            if quantity:
                answer = market.post(*movement("withdraw", "A-C1", quantity, asset), member="A")
                assert answer.status_code == (200 if quantity <= most else 422)
                assert is_covered(market, "A-C1", 100_000)
                outcomes.add(answer.status_code)
    assert outcomes == {200, 422}


@pytest.mark.django_db(transaction=True)
def test_nor_when_two_race(market):
    chance, now = random.Random(1), clock.now()
    approvers = [market.actor(name, "member_approver", member="A") for name in ("one", "two")]
    together = Barrier(2, timeout=20)

    def approve(actor, request):
        try:
            with clock.held_at(now):
                together.wait()
                return approvals.approve(actor=actor, approval_id=request).status
        except Refusal as refusal:
            return refusal.rule
        finally:
            connection.close()

    def enter(account, asset, substitutes):
        """Each takes all that it can, so the two cannot both pass."""
        brings = {"deposit_asset": "BOND", "deposit_quantity": "1"} if substitutes else {}
        most = preview(market, account, withdraw_asset=asset, **brings)["most_to_withdraw"]
        request = (
            substitution(account, f"{most} {asset}", "1 BOND")
            if substitutes
            else movement("withdraw", account, most, asset)
        )
        answer = market.post(*request, member="A", approve=False)
        return int(answer.json()["url"].split("/")[-2])

    free(market, BOND=10)
    for number in range(6):
        account = f"A-R{number}"
        market.load("code,member,market,type", f"{account},A,viop,client")
        market.fund(account, chance.randint(60_000, 65_000))
        market.fund(account, chance.randint(700, 800), "USD")
        market.fund(account, chance.randint(300, 400), "SHARE")
        market.trade(account, 10)
        first, second = chance.choices(["TRY", "USD", "SHARE"], k=2)
        requests = [enter(account, first, False), enter(account, second, number % 2)]
        with ThreadPoolExecutor(2) as pool:
            outcomes = sorted(pool.map(approve, approvers, requests))
        assert outcomes[0] == "approved" and outcomes[1].startswith("movement.")
        assert is_covered(market, account, 100_000)


def test_a_withdrawal_before_a_rule_change_uses_the_old_rule(market):
    for account in ("A-C1", "A-C2"):
        market.fund(account, 80_000)
        market.fund(account, 10_000, "USD")
        market.trade(account, 10)
    issue(market, ("viop:margin.try_share", WEDNESDAY, "0.70"))

    market.run_to(f"{TUESDAY} 15:00")
    market.do(*movement("withdraw", "A-C1", 30_000), member="A")  # leaves 50% of 100,000
    market.run_to(f"{WEDNESDAY} 09:00")
    error = market.refusal(*movement("withdraw", "A-C2", 30_000), member="A")
    assert "20,000.00 TRY short of its least share" in error["message"]
    market.do(*movement("withdraw", "A-C2", 10_000), member="A")
