"""What PostgreSQL itself refuses. These go round the operations, straight to the tables."""

from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from threading import Barrier

import pytest
from django.db import IntegrityError, connection, transaction
from django.db.models import Sum

from clearing_portal import bulk
from clearing_portal.clock.queries import now
from clearing_portal.ledger import operations as ledger
from clearing_portal.ledger import queries
from clearing_portal.ledger.models import Balance, Entry, LedgerAccount, Posting
from clearing_portal.refusals import Refusal
from tests.market import MONDAY, at


def account(code):
    return LedgerAccount.objects.get(code=code).pk


@transaction.atomic
def raw_entry(reference, *legs, **fields):
    entry = Entry.objects.create(reference=reference, kind="x", at=now(), legs=len(legs), **fields)
    raw_postings(entry, *legs)
    return entry


def raw_postings(entry, *legs):
    Posting.objects.bulk_create(
        Posting(entry=entry, account_id=account(code), asset_id=asset, quantity=quantity)
        for code, asset, quantity in legs
    )


@pytest.mark.parametrize(
    "legs",
    [
        [("A-FREE", "TRY", 100)],
        [("A-FREE", "TRY", 100), ("B-P", "TRY", Decimal("-99.99"))],
        [("A-FREE", "USD", 100), ("B-P", "TRY", -100)],
    ],
)
def test_an_unbalanced_entry_fails(market, legs):
    with pytest.raises(IntegrityError, match="does not balance"):
        raw_entry("bad", *legs)
    assert market.balance("A-FREE") == 0


def test_an_entry_without_postings_cannot_commit(market):
    with pytest.raises(IntegrityError, match="has no postings"), transaction.atomic():
        raw_entry("empty")
        connection.check_constraints()


@pytest.mark.parametrize(
    "statement",
    [
        "UPDATE clearing_portal_posting SET quantity = quantity * 2",
        "DELETE FROM clearing_portal_posting",
        "TRUNCATE clearing_portal_posting",
        "UPDATE clearing_portal_entry SET at = at - interval '1 hour'",
        "DELETE FROM clearing_portal_entry",
        "UPDATE clearing_portal_ledgeraccount SET overdraft = 'any'",
        "UPDATE clearing_portal_balance SET quantity = 1",
        "DELETE FROM clearing_portal_balance",
        "UPDATE settlement_trade SET price = 1",
        "DELETE FROM clearing_portal_event",
        "UPDATE clearing_portal_rulevalue SET value = '1'",
        "UPDATE collateral_marginresult SET deficit = 0",
        "UPDATE members_historicalmember SET name = 'x'",
    ],
)
def test_the_record_cannot_be_edited(market, statement):
    connection.check_constraints()
    refused = pytest.raises(IntegrityError, match=r"append-only|only through an entry")
    with refused, transaction.atomic():
        bulk.run(statement)


def test_postings_cannot_be_added_to_a_booked_entry(market):
    with pytest.raises(IntegrityError, match="exactly the postings"), transaction.atomic():
        raw_postings(Entry.objects.latest("pk"), ("B-P", "TRY", -5), ("A-FREE", "TRY", 5))


@pytest.mark.parametrize(
    ("code", "asset", "takes_losses"),
    [("A-FREE", "TRY", True), ("A-C1", "TRY", False), ("A-C1", "USD", True)],
)
def test_only_losses_take_only_a_margin_accounts_lira_below_zero(market, code, asset, takes_losses):
    with pytest.raises(IntegrityError, match=f"{code} may not go negative"):
        raw_entry("bad", (code, asset, -1), ("B-FREE", asset, 1), takes_losses=takes_losses)
    raw_entry("loss", ("A-C1", "TRY", -1), ("B-FREE", "TRY", 1), takes_losses=True)
    assert market.balance("A-C1") == -1


@pytest.mark.django_db(transaction=True)
def test_of_two_concurrent_withdrawals_of_the_same_money_one_fails(market):
    market.fund("A-C1", 100)
    both_have_looked = Barrier(2, timeout=20)

    def withdraw(reference):
        try:
            with transaction.atomic():
                assert market.balance("A-C1") == 100
                both_have_looked.wait()
                raw_entry(reference, ("A-C1", "TRY", -100), ("A-FREE", "TRY", 100))
        except IntegrityError as error:
            return str(error).splitlines()[0]
        finally:
            connection.close()
        return "booked"

    with ThreadPoolExecutor(2) as pool:
        outcomes = sorted(pool.map(withdraw, ["first", "second"]))

    assert outcomes == ["A-C1 may not go negative in TRY", "booked"]
    assert (market.balance("A-C1"), market.balance("A-FREE")) == (0, 100)


def test_a_retry_is_harmless_and_a_reused_reference_is_refused(market):
    def post(quantity):
        legs = ledger.transfer(account("B-P"), account("A-FREE"), "TRY", Decimal(quantity))
        return ledger.post(reference="once", kind="withdraw", at=now(), legs=legs)

    assert post(7) == post(7)
    with pytest.raises(Refusal, match="already used"):
        post(8)
    assert market.balance("A-FREE") == 7


def test_balances_are_the_sum_of_the_postings_now_and_at_any_moment(market):
    market.fund("A-C1", 100)
    market.jump_to(f"{MONDAY} 10:00")
    market.fund("A-C1", 50)
    market.fund("A-C1", 9, "USD")
    mine = LedgerAccount.objects.filter(code="A-C1")

    assert queries.holdings(mine) == {account("A-C1"): {"TRY": 150, "USD": 9}}
    assert queries.holdings(mine, at=at(f"{MONDAY} 09:59:59")) == {account("A-C1"): {"TRY": 100}}
    assert queries.holdings(mine, at=at(f"{MONDAY} 08:00")) == {}
    assert set(Balance.objects.values_list("account", "asset", "quantity")) == set(
        Posting.objects.values_list("account", "asset").annotate(Sum("quantity"))
    )
