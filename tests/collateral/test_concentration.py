"""A share counts 100 in VIOP. The fund is used where a pool must start empty."""

from decimal import Decimal as D

from hypothesis import given
from hypothesis import strategies as st

from clearing_portal.clock import queries as clock
from clearing_portal.notices.models import Notice
from clearing_portal.timetable import operations as timetable
from collateral.concentration.calculation import Change, Deposit, still_held, work_back
from collateral.concentration.models import ConcentrationCheck, ConcentrationWarning
from tests.cash_and_issuers import list_shares
from tests.collateral.holdings import substitution
from tests.market import MONDAY, TUESDAY, WEDNESDAY, at

NOON = at(f"{MONDAY} 12:00")


def standing(pool="viop_fund"):
    warnings = ConcentrationWarning.objects.filter(pool=pool, ended_at=None).order_by("-entry")
    return list(warnings.values_list("member__code", "asset", "quantity"))


def last_check(pool="viop_fund"):
    return ConcentrationCheck.objects.filter(pool=pool).latest("pk")


def notices(member):
    return Notice.objects.filter(member__code=member, subject__contains="concentration")


def overrun(market):
    """HOLDING is 40,000 of 100,000, which is 15,000 too much."""
    list_shares(market, "GLASS,HOLDING,GLASSWORKS,no", "POWER,HOLDING,POWERWORKS,no")
    market.load("code,name,kind,market,membership", "C,Örnek C,bank,viop,direct")
    market.fund("B-FUND-VIOP", 60_000)
    market.fund("C-FUND-VIOP", 200, "GLASS")
    market.fund("B-FUND-VIOP", 120, "GLASS")
    market.fund("A-FUND-VIOP", 80, "POWER")


def test_a_withdrawal_undoes_the_latest_deposit_first():
    changes = [Change(NOON, entry, D(size)) for entry, size in enumerate([100, 50, -70, 30, -10])]
    assert [(each.entry_id, each.quantity) for each in still_held(changes)] == [(0, 80), (3, 20)]


@given(st.lists(st.integers(1, 1000), min_size=1, max_size=12), st.data())
def test_the_latest_deposits_cover_the_excess_with_no_unit_to_spare(sizes, data):
    deposits = [Deposit(NOON, n, n, "X", D(size), D("7.3")) for n, size in enumerate(sizes)]
    over = D(data.draw(st.integers(1, sum(sizes) * 730))) / 100
    named = list(work_back(deposits, over))
    assert [deposit for deposit, _quantity in named] == deposits[::-1][: len(named)]
    assert 0 <= sum(quantity for _deposit, quantity in named) * D("7.3") - over < D("7.3")


def test_the_last_depositors_are_warned_until_the_excess_is_explained(market):
    overrun(market)
    market.run_to(f"{MONDAY} 19:29:59")
    assert not standing()
    market.run_to(f"{MONDAY} 19:30")
    assert standing() == [("A", "POWER", 80), ("B", "GLASS", 70)]
    assert not notices("C").exists()

    check = last_check()
    assert (check.total, check.largest, check.largest_share) == (100_000, "HOLDING", D("0.4"))
    risk = market.client("risk", "risk")
    shares, over = risk.get(f"/api/v1/concentration/{check.pk}/").json()["explanation"]
    assert [line["value"] for line in shares["lines"]] == ["100000.00", "25000.00"]
    assert over["lines"][0]["working"] == "40,000.00 TRY − 25% × 100,000.00 TRY"
    rows = [(row["member"], row["value"], row["left"]) for row in over["tables"]["deposits"]]
    assert rows == [("A", "8000.00", "15000.00"), ("B", "12000.00", "7000.00")]


def test_a_member_learns_only_of_its_own_deposit(market):
    overrun(market)
    market.day_end()
    viewer = market.client("a", "member_viewer", member="A")
    warning = ConcentrationWarning.objects.get(member__code="A")
    pages = viewer.get("/").text, viewer.get(f"/concentration-warnings/{warning.pk}/").text
    assert "Replace 80 of POWER (HOLDING)" in notices("A").get().body
    for text in (notices("A").get().body, *pages):
        assert "POWER" in text
        assert not any(word in text for word in ("GLASS", "B-FUND", "15,000", "40,000", "40%"))
    assert viewer.get(f"/concentration/{last_check().pk}/").status_code == 403


def test_a_warning_is_not_repeated_and_ends_when_the_paper_is_replaced(market):
    overrun(market)
    market.run_to(f"{WEDNESDAY} 09:00")
    assert (notices("A").count(), notices("B").count()) == (1, 1)

    market.fund("A-FUND-VIOP", 8000)
    market.move("withdraw", "A-FUND-VIOP", 80, "POWER")
    market.do("concentration/check/")
    assert standing() == [("B", "GLASS", 70)]

    market.fund("A-FUND-VIOP", 40, "POWER")  # 36,000 of 104,000: 10,000 too much
    market.day_end()
    assert standing() == [("A", "POWER", 40), ("B", "GLASS", 60)]
    assert (notices("A").count(), notices("B").count()) == (2, 1)


def test_exactly_a_quarter_is_within_the_limit(market):
    list_shares(market, "GLASS,,,no")
    market.fund("A-FUND-VIOP", 250, "GLASS")
    market.fund("B-FUND-VIOP", 75_000)
    market.do("concentration/check/")
    assert (last_check().largest_share, standing()) == (D("0.25"), [])
    market.move("withdraw", "B-FUND-VIOP", "0.04")  # the most is now 24,999.99
    market.do("concentration/check/")
    assert standing() == [("A", "GLASS", 1)]


def test_the_treasury_its_banks_gold_and_money_are_exempt_but_count_in_the_total(market):
    list_shares(market, "STATEBANK,,STATEBANK,yes")
    market.load("code,class,currency,maturity", "BOND,gdds,TRY,2027-05-05", "GOLD,gold,TRY,")
    market.load("date,code,price", "2026-09-25,BOND,100", "2026-09-25,GOLD,100")
    for quantity, asset in ((1000, "STATEBANK"), (100_000, "BOND"), (1000, "GOLD"), (2000, "USD")):
        market.fund("A-FUND-VIOP", quantity, asset)
    market.day_end()
    assert not ConcentrationCheck.objects.exists()
    market.do("concentration/check/")
    assert (last_check().total, last_check().groups) == (100_000 + 94_000 + 87_000 + 90_000, [])


def test_an_issuers_paper_is_added_up_and_joins_its_group(market):
    rows = "X1,HOLDING,X,no", "X2,,X,no", "Y1,,Y,no", "Y2,,Y,no", "OF-A,,A,no", "LONE,,,no"
    list_shares(market, *rows)
    for quantity, row in enumerate(rows, start=1):
        market.fund("B-FUND-VIOP", quantity, row.split(",")[0])
    market.day_end()
    values = {group["name"]: D(group["value"]) for group in last_check().groups}
    assert values == {"HOLDING": 300, "Y": 700, "GROUP-A": 500, "LONE": 600}


def test_each_market_is_a_pool_of_its_own(market):
    list_shares(market, "GLASS,,,no")
    market.load("code,name,kind,market,membership", "D,Örnek D,bank,debt,direct")
    market.load("code,member,market,type", "D-P,D,debt,portfolio")
    for account in ("A-P", "D-P", "D-FUND-DEBT"):
        market.fund(account, 1000, "GLASS")
    market.day_end()
    assert standing("debt_margin") == [("D", "GLASS", 750)]
    assert ConcentrationWarning.objects.count() == 1  # B's cash dwarfs it in VIOP


def test_a_move_between_own_accounts_is_no_new_deposit(market):
    list_shares(market, "GLASS,,,no")
    market.move("withdraw", "B-P", 99_950_000)
    market.fund("A-P", 200, "GLASS")
    market.fund("B-C1", 300, "GLASS")
    details = {"source": "A-P", "account": "A-C1", "asset": "GLASS", "quantity": "200"}
    market.do("movements/move/", details, member="A")
    market.day_end()
    assert standing("viop_margin") == [("B", "GLASS", 250)]


def test_a_late_check_looks_at_its_own_day_end(market):
    overrun(market)
    market.jump_to(f"{TUESDAY} 10:00")
    market.fund("C-FUND-VIOP", 500, "GLASS")
    assert market.refusal("concentration/check/")["code"] == "concentration.overdue"
    timetable.run_due_steps()
    assert standing() == [("A", "POWER", 80), ("B", "GLASS", 70)]
    assert last_check().at == at(f"{MONDAY} 19:30") < clock.now()


def test_a_substitution_undoes_one_deposit_and_makes_another(market):
    overrun(market)
    market.move("receive", "C-FREE", 50, "POWER")
    market.do(*substitution("C-FUND-VIOP", "50 GLASS", "50 POWER"), member="C")
    market.day_end()
    assert standing() == [("C", "POWER", 50), ("A", "POWER", 80), ("B", "GLASS", 20)]
