"""Where one membership step meets another, or meets the accounts."""

from concurrent.futures import ThreadPoolExecutor
from datetime import date
from threading import Barrier

import pytest
from django.db import connection

from clearing_portal.clock.queries import held_at
from clearing_portal.notices.models import Notice
from clearing_portal.obligations.models import Obligation
from clearing_portal.rulebook.queries import rules_on
from clearing_portal.seals.checks import check_everything
from members.applications.models import Application
from members.conditions.models import ConditionCase
from members.notifications import operations as notifications
from members.notifications.models import Notification
from members.termination.models import Termination
from tests.accounts import (
    PERSON,
    general_members,
    last_link,
    name_investors,
    open_account,
    register_institution,
)
from tests.amendments import issue
from tests.market import MONDAY, THURSDAY, TUESDAY, WEDNESDAY, at
from tests.membership import (
    ACCEPT,
    SOUND,
    admit,
    membership,
    of,
    outbox,
    paper,
    register,
    review,
    upload_all,
)

WHY = {"explanation": "-"}
SUSPEND = WHY | {"measure": "suspended", "ground": "credit"}
END = {"decision": "terminate", "board_decision": "12", "exchange_opinion": "No objection"}


def remove(market, code):
    market.do(of(code, "propose-termination"), WHY | {"ground": "risk_to_system"})
    route = f"terminations/{Termination.objects.latest('pk').pk}/"
    market.do(f"{route}decide/", END)
    return route


def apply_as_direct(market, code):
    market.do(f"members/{code}/apply/", {"market": "viop", "membership": "direct"}, member=code)
    application = Application.objects.latest("pk")
    upload_all(market, application)
    market.do(f"applications/{application.pk}/facts/", SOUND)
    return f"applications/{application.pk}"


def test_a_suspension_outlasts_the_membership_while_anything_is_open(market):
    market.fund("A-C1", 100_000)
    market.trade("A-C1", 1)
    market.move("receive", "A-FREE", 10)
    market.do(of("A", "restrict"), SUSPEND)
    remove(market, "A")
    pay_out = {"action": "pay_out", "account": "A-FREE", "asset": "TRY", "quantity": "10"}
    withdrawal = pay_out | {"action": "withdraw", "account": "A-C1"}
    for movement in (pay_out, withdrawal):
        assert market.refusal("movements/enter/", movement, member="A")["article"] == "Debt 13(4)"

    market.trade("A-C1", -1)
    market.day_end()
    market.run_to(f"{TUESDAY} 10:00")
    market.do("movements/enter/", pay_out, member="A")
    assert check_everything().findings == []


def test_a_former_member_gets_back_what_it_paid_to_join_again(market):
    """100,000 is left from before. It adds 20,000 to that, and 2,500,000 to the fund."""
    key = "viop:membership.collateral"
    issue(market, (key, TUESDAY, "100000"), (key, WEDNESDAY, "120000"))
    market.run_to(f"{TUESDAY} 10:00")
    market.move("receive", "A-FREE", 2_620_000)
    market.do(of("A", "collateral/restore"), {"amount": "100000"}, member="A")
    remove(market, "A")
    market.jump_to(f"{WEDNESDAY} 10:00")
    route = apply_as_direct(market, "A")
    market.do(f"{route}/decide/", ACCEPT)
    membership("A").member.users.update(is_active=False)
    market.do(f"{route}/pay/", {"instruction": "Letter 1"})
    assert market.balance("A-FREE") == 0

    assert review(market, "2026-11-02")["lapsed"] == 1
    accounts = ("A-FREE", "A-MEMBERSHIP-VIOP", "A-FUND-VIOP")
    assert [market.balance(code) for code in accounts] == [2_520_000, 100_000, 0]
    assert membership("A").status == "terminated"


def test_nobody_comes_back_as_a_direct_member_with_trading_institutions(market):
    general_members(market, "G")
    institution = register_institution(market, "G")
    remove(market, "G")
    decide = f"{apply_as_direct(market, 'G')}/decide/"
    assert market.refusal(decide, ACCEPT)["code"] == "membership.trading_institutions"
    market.do(f"trading-institutions/{institution.pk}/end/", member="G")
    market.do(decide, ACCEPT)


def test_an_old_termination_does_not_list_the_next_memberships_positions(market):
    ended = remove(market, "A")
    route = apply_as_direct(market, "A")
    market.do(f"{route}/decide/", ACCEPT)
    market.move("receive", "A-FREE", 2_500_000)
    market.do(f"{route}/pay/", member="A")
    market.trade("A-C1", 1)
    assert market.client("first").get(f"/api/v1/{ended}").json()["open_items"] == []


def test_a_leaver_first_ends_the_links_that_bring_it_other_members_trades(market):
    name_investors(market, PERSON, "B-C1")
    link = {"function": "trading", "custody_account": "B-C1", "custodian": "B"}
    open_account(market, "A-T", type="client", investor=PERSON, **link)
    market.do(f"account-links/{last_link().pk}/accept/", member="B")
    market.do(of("B", "leave"), WHY, member="B")
    declare = f"terminations/{Termination.objects.get().pk}/declare-closed/"
    assert "links with other" in market.refusal(declare, member="B")["message"]
    market.do(f"account-links/{last_link().pk}/end/", member="B")
    market.do(declare, member="B")


def test_a_change_of_type_is_not_made_twice(market):
    general_members(market, "G")
    route = apply_as_direct(market, "G")
    market.do(of("G", "facts"), {"rating": "C"})
    case, board = f"lost-conditions/{ConditionCase.objects.get().pk}", {"board_decision": "9"}
    market.do(f"{case}/allow-time/", board | {"restore_by": MONDAY})
    market.jump_to(f"{TUESDAY} 10:00")
    market.do(f"{case}/make-direct/", board)
    assert market.refusal(f"{route}/decide/", ACCEPT)["code"] == "membership.same_type"
    assert len(outbox("membership.type_changed")) == 3


def test_a_late_review_does_not_undo_what_a_later_days_rules_have_done(market):
    """The worker stops on Tuesday night. Thursday brings a higher equity and less collateral."""
    rows = rules_on("viop", date(2026, 9, 28)).table("membership.conditions")
    raised = [{**row, "equity": max(int(row["equity"]), 150_000_000)} for row in rows]
    key = "viop:membership.collateral"
    changes = [(key, TUESDAY, "100000"), (key, THURSDAY, "60000")]
    issue(market, ("viop:membership.conditions", THURSDAY, raised), *changes)
    market.run_to(f"{TUESDAY} 10:00")
    market.move("receive", "A-FREE", 100_000)
    market.do(of("A", "collateral/restore"), {"amount": "100000"}, member="A")
    market.run_to(f"{TUESDAY} 23:00")
    market.jump_to(f"{THURSDAY} 10:00")
    market.do(of("A", "facts"), {"equity": "120000000"})
    market.do(of("A", "collateral/return"))
    market.run_to(f"{THURSDAY} 10:01")
    cases = [each.status for each in ConditionCase.objects.all()]
    assert (cases, Obligation.objects.filter(account__member__code="A").count()) == (["open"], 1)
    assert check_everything().findings == []


def test_the_member_is_told_of_what_operators_do_on_its_instruction(market):
    application = admit(market)
    market.move("receive", "N-FREE", 2_500_000)
    market.do(f"applications/{application.pk}/pay/", {"instruction": "Letter 1"})
    assert "Paid 2,500,000.00 TRY" in Notice.objects.latest("pk").body
    notice = {"matter": "address", "occurred_on": MONDAY, "details": "-", "instruction": "Letter 2"}
    market.do("members/A/give-notice/", notice)
    assert "Letter 2" in Notice.objects.get(member__code="A").body


def test_the_upload_page_offers_an_item_that_is_awaited(market):
    application = register(market)
    first, second, third = application.checklist.all()[:3]
    route = f"applications/{application.pk}/upload/"
    market.do(route, {"item": first.pk, "file": paper()})
    for query, item in (("", second), (f"?item={third.pk}", third)):
        assert f'value="{item.pk}" selected' in market.client("first").get(f"/{route}{query}").text


def test_a_measure_after_the_six_months_says_that_they_are_over(market):
    market.do(of("A", "restrict"), SUSPEND | {"measure": "restricted"})
    market.jump_to("2027-04-01 10:00")
    refusal = market.refusal(of("A", "restrict"), SUSPEND | {"remedy_by": "2027-04-05"})
    assert "ran out on 28 Mar 2027" in refusal["message"]
    market.do(of("A", "restrict"), SUSPEND)
    assert "has until" not in Notice.objects.latest("pk").body


@pytest.mark.django_db(transaction=True)
def test_a_notice_sent_twice_at_once_is_filed_once(market):
    actor, together = market.actor("maker", "member_maker", member="A"), Barrier(2, timeout=20)
    member = membership("A").member
    notice = {"matter": "address", "occurred_on": date(2026, 9, 28), "details": "-"}

    def send(_number):
        try:
            together.wait()
            with held_at(at(f"{MONDAY} 09:00")):
                notifications.file(actor=actor, member=member, **notice)
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(send, range(2)))
    assert Notification.objects.count() == 1
