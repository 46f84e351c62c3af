from playwright.sync_api import expect

from clearing_portal.clock.models import DemoClock
from clearing_portal.clock.queries import system_time
from tests.collateral.holdings import free, furnish
from tests.market import MONDAY, at


def test_the_preview_follows_the_typing_and_a_substitution_is_one_step(sign_in, market, settings):
    market.user("maker", "member_maker", member="A")
    market.user("approver", "member_approver", member="A")
    furnish(market).fund("A-C1", 60_000)
    market.fund("A-C1", 1000, "USD")
    market.trade("A-C1", 10)
    free(market, TRY=50_000)
    settings.DEMO = True  # so that the server's threads read the same business time
    DemoClock.objects.create(offset=at(f"{MONDAY} 10:00") - system_time())

    maker = sign_in("maker")
    maker.get_by_role("link", name="Collateral", exact=True).click()
    maker.get_by_role("link", name="A-C1").click()
    expect(maker.get_by_role("img", name="USD. Counts: 45,000.00 TRY.")).to_be_visible()
    maker.get_by_role("link", name="Withdraw", exact=True).click()
    preview = maker.locator("#preview")
    expect(preview).to_contain_text("The most that can be withdrawn 5,000.00 TRY")
    maker.get_by_label("Asset").fill("USD")
    expect(preview).to_contain_text("The most that can be withdrawn 111.11 USD")
    maker.get_by_label("Amount").press_sequentially("1000")
    expect(preview).to_contain_text("would fall 40,000.00 TRY short")
    expect(maker.get_by_label("Amount")).to_be_focused()

    preview.get_by_role("link", name="See what counts").click()
    maker.get_by_role("link", name="Substitute", exact=True).click()
    maker.get_by_label("Asset to take out").fill("USD")
    maker.get_by_label("Amount to take out").fill("1000")
    maker.get_by_label("Asset to put in").fill("TRY")
    expect(preview).to_contain_text("The least that must be put in 40,000.00 TRY")
    maker.get_by_label("Amount to put in").fill("40000")
    expect(preview).to_contain_text("the rules allow this")
    maker.get_by_role("button", name="Send for approval").click()
    expect(maker.get_by_text("This waits for a second person")).to_be_visible()

    approver = sign_in("approver")
    approver.get_by_role("link", name="Replace 1,000.00 USD in A-C1 with 40,000.00 TRY").click()
    approver.get_by_role("button", name="Approve").click()
    expect(approver.get_by_role("status")).to_have_text("Approved and carried out.")
    assert (market.balance("A-C1"), market.balance("A-C1", "USD")) == (100_000, 0)
