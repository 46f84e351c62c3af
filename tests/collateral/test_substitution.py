import pytest
from django.core import mail

from clearing_portal.ledger.models import Entry
from clearing_portal.notices import operations as notices
from collateral.movements.models import Movement
from tests.collateral.holdings import ACCOUNTS, admit, free, furnish, movement, substitution
from tests.market import MONDAY, TUESDAY


@pytest.fixture
def market(market):
    return furnish(market)


@pytest.fixture
def tight(market):
    """A-C1 needs 100,000, and has just that: 55,000 TRY and 1,000 USD × 50 × 90%."""
    market.fund("A-C1", 55_000)
    market.fund("A-C1", 1000, "USD")
    market.trade("A-C1", 10)
    free(market, TRY=100_000, BOND=200_000, GOLD=200, SISTER=5000)
    return market


def held(market, *assets):
    return [market.balance("A-C1", asset) for asset in assets]


def test_only_the_end_state_is_tested_and_it_is_one_entry(tight):
    withdrawal = movement("withdraw", "A-C1", 1000, "USD")
    assert tight.refusal(*withdrawal, member="A")["code"] == "movement.deficit"
    short = tight.refusal(*substitution("A-C1", "1000 USD", "44999.99 TRY"), member="A")
    assert "0.01 TRY short" in short["message"]
    assert held(tight, "TRY", "USD") == [55_000, 1000]

    done = tight.do(*substitution("A-C1", "1000 USD", "45000 TRY"), member="A")
    assert done["request"] == "Replace 1,000.00 USD in A-C1 with 45,000.00 TRY."
    assert held(tight, "TRY", "USD") == [100_000, 0]
    entry = Entry.objects.get(kind="substitution")
    assert set(entry.postings.values_list("account__code", "asset", "quantity")) == {
        ("A-C1", "USD", -1000),
        ("A-FREE", "USD", 1000),
        ("A-C1", "TRY", 45_000),
        ("A-FREE", "TRY", -45_000),
    }
    rows = Movement.objects.filter(substitution=True).order_by("part")
    assert [(row.action, row.asset_id, row.entry) for row in rows] == [
        ("withdraw", "USD", entry),
        ("deposit", "TRY", entry),
    ]
    page = tight.client("viewer", "member_viewer", member="A").get(f"/movements/{rows[0].pk}/").text
    assert "Deposited 45,000.00 TRY into A-C1 in a substitution" in page
    assert "Approved: Replace 1,000.00 USD" in page


@pytest.mark.parametrize(
    ("out", "into", "code"),
    [
        ("5000.01 TRY", "200000 BOND", "try_share"),
        ("1001 USD", "100000 TRY", "not_held"),
        ("1 USD", "100000.01 TRY", "not_held"),
        ("1 USD", "150 GOLD", "lot"),
        ("1 USD", "5000 SISTER", "own_group"),
        ("1 USD", "5000 OUTSIDER", "not_eligible"),
        ("1 TRY", "2 TRY", "same_asset"),
    ],
)
def test_either_side_can_refuse_the_whole(tight, out, into, code):
    entries = Entry.objects.count()
    assert tight.refusal(*substitution("A-C1", out, into), member="A")["code"] == f"movement.{code}"
    assert Entry.objects.count() == entries


def test_each_side_keeps_its_own_hours(tight):
    tight.jump_to(f"{MONDAY} 15:40")
    error = tight.refusal(*substitution("A-C1", "1 TRY", "100 GOLD"), member="A")
    assert error["code"] == "movement.hours"
    tight.do(*substitution("A-C1", "1 USD", "45 TRY"), member="A")


def test_it_is_tested_again_on_approval(tight):
    request = tight.post(*substitution("A-C1", "1000 USD", "45000 TRY"), member="A", approve=False)
    assert held(tight, "USD") == [1000]
    tight.trade("A-C1", 1)
    approver = tight.client("approver", "member_approver", member="A")
    answer = approver.post(f"{request.json()['url']}approve/")
    assert answer.json()["error"]["code"] == "movement.deficit"
    assert held(tight, "TRY", "USD") == [55_000, 1000]


@pytest.mark.parametrize(("out", "into"), [("1 TRY", "200 GOLD"), ("1 USD", "9000 TRY")])
def test_an_account_with_an_unpaid_call_substitutes_nothing(market, out, into):
    call = market.called()
    market.run_to(f"{TUESDAY} 10:00")
    market.fund("A-C1", 10, "USD")
    free(market, TRY=9000, GOLD=200)
    error = market.refusal(*substitution("A-C1", out, into), member="A")
    assert error["code"] == "movement.open_call"
    call.refresh_from_db()
    assert call.outstanding == 9000


@pytest.mark.parametrize("account", ACCOUNTS)
def test_every_regime_allows_it(market, account):
    admit(market)
    market.fund(account, 10_000_000)
    free(market, BOND=5000)
    market.do(*substitution(account, "1000 TRY", "5000 BOND"), member="A")
    assert (market.balance(account), market.balance(account, "BOND")) == (9_999_000, 5000)


def test_two_operators_substitute_on_a_written_instruction(tight):
    tight.user("viewer", "member_viewer", member="A")
    data = substitution("A-C1", "1000 USD", "45000 TRY")[1] | {"instruction": "Letter 7"}
    done = tight.do("movements/substitute-on-instruction/", data)
    assert done["request"].endswith(
        "with 45,000.00 TRY. On the member's written instruction: Letter 7"
    )
    assert held(tight, "TRY", "USD") == [100_000, 0]
    notices.deliver()
    [letter] = [each.body for each in mail.outbox if "Letter 7" in each.body]
    assert "Withdrawal: 1,000.00 USD" in letter and "Deposit: 45,000.00 TRY" in letter


def test_a_retry_substitutes_once(tight):
    route, data = substitution("A-C1", "100 USD", "4500 TRY")
    for _attempt in range(2):
        tight.do(route, data | {"id": "S1"}, member="A")
    assert held(tight, "USD") == [900]


def test_another_members_account_is_unknown(tight):
    answer = tight.post(*substitution("A-C1", "1 USD", "45 TRY"), member="B")
    assert answer.json()["error"]["fields"] == {"account": ["There is no such account."]}
