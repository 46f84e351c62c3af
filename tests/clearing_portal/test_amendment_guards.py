from datetime import date
from decimal import Decimal

import pytest

from clearing_portal.letters import operations as letters
from clearing_portal.refusals import NotAllowed, Refusal
from collateral.valuation.calculation import CollateralTable, Haircut
from tests.amendments import approve, change_day, draft, extend, issue, submit
from tests.market import MONDAY, TUESDAY, at


def test_a_half_day_must_leave_two_hours_to_pay_a_call(market):
    market.called()
    market.run_to(f"{TUESDAY} 09:00:01")
    with pytest.raises(Refusal, match="under two hours"):
        change_day(market, "half_day", TUESDAY)
    market.jump_to(f"{TUESDAY} 09:00:00")
    change_day(market, "half_day", TUESDAY)
    assert market.call("A-C1").due_at == at(f"{TUESDAY} 11:00")


def test_whoever_edited_a_letter_cannot_approve_it(market):
    letter = draft(market, ("viop:collateral.gold_lot", TUESDAY, "50"))
    letters.amend(
        actor=market.actor("checker", "operations"),
        letter_id=letter.pk,
        market="viop",
        key="margin.try_share",
        effective_from=date(2026, 9, 29),
        value="0",
    )
    request = submit(market, letter)
    with pytest.raises(NotAllowed, match="You wrote a part"):
        approve(market, request)


def test_a_haircut_for_one_currency_beats_the_general_one():
    general, own = (
        Haircut("gdds", currency, 0, "gdds", Decimal(counts))
        for currency, counts in ((None, "0.94"), ("USD", "0.10"))
    )
    table, day = CollateralTable([general, own], {}), date(2026, 9, 28)
    assert [table.haircut("gdds", currency, day, day) for currency in ("USD", "TRY")] == [
        own,
        general,
    ]


def test_a_past_moment_shows_the_deadline_of_that_moment(market, client):
    market.called()
    market.run_to(f"{TUESDAY} 10:00")
    extend(market, "margin_due", TUESDAY, "16:00")
    client.force_login(market.user("auditor", "auditor"))
    for moment, due in ((f"{MONDAY}T21:00:00", "15:00"), (f"{TUESDAY}T10:00:00", "16:00")):
        assert f"{TUESDAY}T{due}" in client.get(f"/api/v1/members/A/as-it-stood/?at={moment}").text


def test_only_those_who_see_drafts_see_a_letters_history(market, client):
    letter = issue(market, ("viop:collateral.gold_lot", TUESDAY, "50"))
    for role, shown in (("auditor", True), ("administrator", False)):
        client.force_login(market.user(role, role))
        assert ('id="history"' in client.get(f"/letters/{letter.pk}/").text) == shown
