import pytest

from clearing_portal.loading.documents import FileRefused
from members.accounts.models import Account
from members.institutions.models import Member, Membership

MEMBERS = "code,name,kind,market,membership,risk_limit,capital_group"
ACCOUNTS = "code,member,market,type"


def refusal(market, *lines):
    with pytest.raises(FileRefused) as refused:
        market.load(*lines)
    [problem] = refused.value.problems
    return problem


def details(code):
    fields = ("member__name", "risk_limit", "member__capital_group")
    return Membership.objects.values_list(*fields).get(member__code=code)


def test_a_member_of_two_markets_has_one_free_account_and_a_fund_account_in_each(empty_market):
    empty_market.load(
        MEMBERS, "M1,İş Örnek,bank,viop,general,100,", "M1,İş Örnek,bank,debt,direct,,"
    )
    assert set(Account.objects.values_list("code", "type", "market")) == {
        ("M1-FREE", "free", ""),
        ("M1-ADDITIONAL", "additional", ""),
        ("M1-FUND-VIOP", "fund", "viop"),
        ("M1-FUND-DEBT", "fund", "debt"),
        ("M1-MEMBERSHIP-VIOP", "membership", "viop"),
        ("M1-MEMBERSHIP-DEBT", "membership", "debt"),
        ("M1-TECHNICAL-DA", "technical", "viop"),
        ("M1-TECHNICAL-DE-IACL", "technical", "viop"),
    }
    assert set(Member.objects.get().memberships.values_list("market", "type", "risk_limit")) == {
        ("viop", "general", 100),
        ("debt", "direct", None),
    }


def test_a_later_file_changes_the_details_and_the_history_keeps_the_old(market):
    assert market.load(MEMBERS, "A,Yeni A,brokerage,viop,direct,500,GROUP-Z").load.stored == 1
    assert details("A") == ("Yeni A", 500, "GROUP-Z")
    names = Member.history.filter(code="A").order_by("history_id").values_list("name", flat=True)
    assert list(names) == ["Örnek A", "Yeni A"]


def test_an_absent_column_keeps_a_value_and_an_empty_cell_clears_it(market):
    market.load(MEMBERS, "A,Örnek A,brokerage,viop,direct,500,GROUP-A")
    market.load("code,name,kind,market,membership", "A,Yeni A,brokerage,viop,direct")
    assert details("A") == ("Yeni A", 500, "GROUP-A")
    market.load(MEMBERS, "A,Yeni A,brokerage,viop,direct,,")
    assert details("A") == ("Yeni A", None, "")


@pytest.mark.parametrize(
    ("row", "column", "cause"),
    [
        ("C,Başka,bank,debt,direct,,", "name", "Line 2 says otherwise"),
        ("C,Örnek C,bank,viop,general,,", "market", "Line 2 has the same"),
        ("B,Örnek B,bank,viop,general,,", "membership", "cannot change"),
        ("D:1,Örnek D,bank,viop,direct,,", "code", "no colon"),
        (f"{'D' * 33},Örnek D,bank,viop,direct,,", "code", "32 characters"),
        ("D,,bank,viop,direct,,", "name", "empty"),
        ("D,Örnek D,bank,moon,direct,,", "market", "not one of"),
    ],
)
def test_a_bad_member_refuses_the_file(market, row, column, cause):
    problem = refusal(market, MEMBERS, "C,Örnek C,bank,viop,direct,,", row)
    assert (problem.line, problem.column) == (3, column)
    assert cause in problem.cause
    assert not Account.objects.filter(code="C-FREE").exists()


@pytest.mark.parametrize(
    ("row", "column", "cause"),
    [
        ("A-D1,A,debt,client", "market", "no member of debt"),
        ("C-FREE,A,viop,client", "code", "open by themselves"),
        ("a-fund-debt,A,viop,client", "code", "open by themselves"),
        ("A:1,A,viop,client", "code", "no colon"),
        ("A-C1,B,viop,client", "member", "cannot change"),
        ("A-C1,A,viop,portfolio", "type", "cannot change"),
    ],
)
def test_a_bad_account_refuses_the_file(market, row, column, cause):
    problem = refusal(market, ACCOUNTS, "A-NEW,A,viop,omnibus", row)
    assert (problem.line, problem.column) == (3, column)
    assert cause in problem.cause
    assert not Account.objects.filter(code="A-NEW").exists()


def test_only_accounts_with_positions_may_be_overdrawn_by_losses(market):
    market.load(ACCOUNTS, "A-O,A,viop,omnibus")
    overdrawable = Account.objects.filter(member__code="A", ledger_account__overdraft="losses")
    assert set(overdrawable.values_list("code", flat=True)) == {
        "A-P",
        "A-C1",
        "A-C2",
        "A-O",
        "A-TECHNICAL-DA",
        "A-TECHNICAL-DE-IACL",
    }


def test_a_member_without_a_portfolio_account_is_pointed_out(market):
    market.load(MEMBERS, "C,Örnek C,bank,viop,direct,,")
    [warning] = market.load(ACCOUNTS, "C-C1,C,viop,client").load.warnings
    assert "C has no portfolio account" in warning["cause"]
    assert market.load(ACCOUNTS, "C-P,C,viop,portfolio").load.warnings == []
