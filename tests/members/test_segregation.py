from hypothesis import given
from hypothesis import strategies as st

from members.accounts.models import AccountType
from members.accounts.segregation import Holder, may_cover

MARGINED = ["portfolio", "client", "omnibus", "market_maker", "technical"]


@st.composite
def accounts(draw, types=MARGINED, count=2):
    """Different accounts of two members, each of which has two trading institutions."""
    drawn = []
    for number in range(count):
        member = draw(st.sampled_from([1, 2]))
        institution = draw(st.sampled_from([None, member * 10, member * 10 + 1]))
        drawn.append(Holder(number, member, institution, draw(st.sampled_from(types))))
    return drawn


@given(accounts(AccountType.values))
def test_nothing_covers_another_members_account(pair):
    source, target = pair
    assert not may_cover(source, target._replace(member_id=source.member_id + 1))


@given(accounts(), st.sampled_from(["client", "omnibus"]))
def test_client_collateral_covers_its_own_account_alone(pair, kind):
    source, target = pair[0]._replace(type=kind), pair[1]
    assert may_cover(source, source)
    assert not may_cover(source, target)


@given(accounts())
def test_the_members_portfolio_covers_all_its_accounts(pair):
    target = pair[1]
    assert may_cover(Holder(9, target.member_id, None, "portfolio"), target)


@given(accounts())
def test_an_institutions_collateral_never_leaves_the_institution(pair):
    source, target = pair
    if source.institution_id and may_cover(source, target):
        assert target.institution_id == source.institution_id


@given(accounts(count=3))
def test_no_chain_of_moves_reaches_what_one_move_may_not(three):
    first, second, third = (each._replace(member_id=1) for each in three)
    if may_cover(first, second) and may_cover(second, third):
        assert may_cover(first, third)


@given(accounts(), st.sampled_from(["free", "fund", "additional"]))
def test_accounts_without_positions_are_outside_the_rule(pair, kind):
    source, target = pair
    assert not may_cover(source._replace(type=kind), target)
    assert not may_cover(source, target._replace(type=kind))


def test_an_institutions_portfolio_covers_its_own_clients():
    assert may_cover(Holder(1, 1, 10, "portfolio"), Holder(2, 1, 10, "client"))
