from playwright.sync_api import expect

from clearing_portal.clock.models import DemoClock
from clearing_portal.clock.queries import system_time
from tests.market import TUESDAY, at


def test_a_call_from_the_members_screen_to_the_auditors(sign_in, market, settings):
    market.user("maker", "member_maker", member="A")
    market.user("approver", "member_approver", member="A")
    market.user("operator", "operations")
    market.user("auditor", "auditor")
    market.called()
    market.run_to(f"{TUESDAY} 14:00")
    market.move("receive", "A-FREE", 20_000)
    settings.DEMO = True  # so that the server's threads read the same business time
    DemoClock.objects.create(offset=at(f"{TUESDAY} 14:00") - system_time())

    operator = sign_in("operator")
    expect(operator.get_by_role("link", name="Open calls 1")).to_be_visible()

    maker = sign_in("maker")
    expect(maker.locator(".answer")).to_contain_text("9,000.00 TRY")
    expect(maker.locator(".answer")).to_contain_text("Tue 15:00")
    maker.get_by_role("link", name="Why?").click()
    expect(maker.locator("#deficit")).to_contain_text("99,000.00 TRY required − 90,000.00 TRY")
    expect(maker.locator("#requirement")).to_contain_text("Price scan of 10%")
    maker.get_by_role("link", name="Pay 9,000.00 TRY").click()
    maker.get_by_label("Note for the approver").fill("Monday's call")
    maker.get_by_role("button", name="Send for approval").click()
    expect(maker.get_by_text("This waits for a second person")).to_be_visible()
    expect(maker.get_by_role("button", name="Approve")).to_have_count(0)

    approver = sign_in("approver")
    approver.set_viewport_size({"width": 390, "height": 800})
    approver.get_by_role("link", name="9,000.00 TRY awaits approval").click()
    expect(approver.get_by_text("A-C1 owes 9,000.00 TRY")).to_be_visible()
    approver.get_by_role("button", name="Approve").click()
    expect(approver.get_by_role("status")).to_have_text("Approved and carried out.")
    maker.get_by_role("link", name="Today").click()
    expect(maker.get_by_text("You owe nothing")).to_be_visible()

    # The day screen refreshes by itself.
    expect(operator.get_by_role("link", name="Open calls 0")).to_be_visible(timeout=30_000)
    operator.get_by_role("link", name="Calls", exact=True).click()
    expect(operator.get_by_role("row").filter(has_text="A-C1")).to_contain_text("Met")

    auditor = sign_in("auditor")
    auditor.get_by_role("link", name="History", exact=True).click()
    auditor.get_by_label("Search").fill("A-C1")
    auditor.get_by_role("button", name="Filter").click()
    for words, actor in [
        ("Called 9,000.00 TRY of margin from A-C1", "(timetable)"),
        ("Entered: Deposit 9,000.00 TRY into A-C1", "maker"),
        ("Approved: Deposit 9,000.00 TRY into A-C1", "approver"),
    ]:
        expect(auditor.get_by_role("row").filter(has_text=words)).to_contain_text(actor)
    auditor.get_by_role("row").filter(has_text="met its obligation").get_by_role("link").click()
    expect(auditor.get_by_role("row", name="Status Open Met")).to_be_visible()
