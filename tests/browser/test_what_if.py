from playwright.sync_api import expect

from clearing_portal.clock.models import DemoClock
from clearing_portal.clock.queries import system_time
from tests.amendments import draft
from tests.market import MONDAY, TUESDAY, at


def test_a_member_tries_a_what_if_and_an_operator_sees_a_letters_effect(sign_in, market, settings):
    market.user("viewer", "member_viewer", member="A")
    market.fund("A-C1", 100_000)
    market.trade("A-C1", 4)
    letter = draft(market, ("viop:membership.collateral", TUESDAY, "1000"))
    settings.DEMO = True  # so that the server's threads read the same business time
    DemoClock.objects.create(offset=at(f"{MONDAY} 10:00") - system_time())

    page = sign_in("viewer")
    page.goto("/accounts/A-C1/")
    page.get_by_role("main").get_by_role("link", name="What if").click()
    trades = page.get_by_role("region", name="Trades")
    trades.get_by_label("Contract", exact=True).fill("IDX-DEC")
    trades.get_by_label("Contracts").fill("6")
    page.get_by_role("button", name="Add a trade").click()
    expect(trades.get_by_label("Contract", exact=True).nth(1)).to_be_focused()
    trades.get_by_label("Contract", exact=True).nth(1).fill("IDX-DEC")
    trades.get_by_label("Side").nth(1).select_option("Sell")
    trades.get_by_label("Contracts").nth(1).fill("2")
    page.get_by_label("or product group").fill("IDX")
    page.get_by_label("By percent").fill("-5")
    page.get_by_label("By percent").press("Enter")

    # 8 × 9,500 is required, and 8 × 5,000 of the 100,000 is lost.
    call = page.locator("#figure-call td")
    expect(call).to_have_text(["0.00 TRY", "16,000.00 TRY", "+16,000.00 TRY"])
    expect(page.locator("#after-deficit")).to_contain_text("76,000.00 TRY required")

    trades.get_by_role("button", name="Remove").first.click()
    expect(trades.get_by_label("Contracts")).to_have_value("2")
    page.get_by_role("button", name="Calculate").click()
    expect(page.locator("#figure-required td").nth(1)).to_have_text("19,000.00 TRY")

    operator = sign_in("author")
    operator.goto(f"/letters/{letter.pk}/")
    expect(operator.locator("#effect")).to_contain_text("2 members would be called for 2,000.00")
