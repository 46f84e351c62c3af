from playwright.sync_api import expect

from clearing_portal.clock.models import DemoClock
from clearing_portal.clock.queries import system_time
from tests.market import MONDAY, THURSDAY, TUESDAY, at


def test_a_general_letter_from_draft_to_effect(sign_in, market, settings):
    market.user("author", "operations")
    market.user("checker", "operations")
    market.user("viewer", "member_viewer", member="A")
    market.fund("A-C2", 100_000)
    market.fund("A-C2", 1000, "USD")
    market.trade("A-C2", 1, price=9900)
    market.called()
    settings.DEMO = True  # so that the server's threads read the same business time
    DemoClock.objects.create(offset=at(f"{MONDAY} 20:00") - system_time())

    author = sign_in("author")
    author.get_by_role("link", name="General Letters").click()
    author.get_by_role("link", name="Draft a General Letter").click()
    author.get_by_label("Number").fill("2001")
    author.get_by_label("Subject").fill("Dollars and the margin deadline")
    author.get_by_role("button", name="Begin the draft").click()

    def choose(rule):
        author.get_by_label("Rule to change").select_option(label=rule)
        author.get_by_role("button", name="Add a change").click()

    def save(day, label, value):
        author.get_by_label("In effect from").fill(day)
        author.get_by_label(label, exact=True).fill(value)
        author.get_by_role("button", name="Save the change").click()

    choose("VIOP: Haircuts for margin collateral")
    save(TUESDAY, "Share that counts, row 2", "0.85")
    author.get_by_role("link", name="Add a step").click()
    save(THURSDAY, "Share that counts, row 2", "0.80")
    choose("VIOP: Deadline for margin calls")
    save(TUESDAY, "Full day", "19:10")
    expect(author.get_by_role("alert")).to_contain_text("cannot come after “Deposits close”")
    author.get_by_role("row", name="Deadline for margin").get_by_role("link", name="Edit").click()
    save(TUESDAY, "Full day", "16:00")
    author.get_by_role("link", name="Send for approval").click()
    author.get_by_role("button", name="Send for approval").click()
    expect(author.get_by_role("button", name="Approve")).to_have_count(0)

    checker = sign_in("checker")
    checker.get_by_role("link", name="Issue General Letter 2001").click()
    checker.get_by_role("link", name="Compare old and new").click()
    expect(checker.locator("#comparison").get_by_role("row", name="USD")).to_have_text(
        [
            "Class: currency; Currency: USD Share that counts: 90% Share that counts: 85%",
            "Class: currency; Currency: USD Share that counts: 85% Share that counts: 80%",
        ]
    )
    checker.get_by_role("link", name="Go to the request").click()
    checker.get_by_role("button", name="Approve").click()
    expect(checker.get_by_role("status")).to_have_text("Approved and carried out.")

    viewer = sign_in("viewer")
    expect(viewer.locator(".answer")).to_contain_text("Tue 16:00")
    viewer.get_by_role("link", name="Notices", exact=True).click()
    viewer.get_by_role("link", name="General Letter 2001").click()
    expect(viewer.locator(".letter")).to_contain_text("now due before 29 Sep 2026, 16:00")
    viewer.get_by_role("link", name="Rulebook").click()
    viewer.get_by_role("link", name="The rules on a date").click()
    deadline = viewer.get_by_role("row", name="Deadline for margin calls").first
    expect(deadline).to_contain_text("15:00; 11:00 on a half day")
    viewer.get_by_label("Date").fill(TUESDAY)
    viewer.get_by_role("button", name="Show").click()
    expect(deadline).to_contain_text("16:00; 11:00 on a half day")

    assert market.result("A-C2").collateral == 145_000  # 100,000 + 1,000 × 50 × 90%
    settings.DEMO = False  # or the demo's members would trade
    market.run_to(f"{TUESDAY} 20:00")
    assert market.result("A-C2").collateral == 142_500
    settings.DEMO = True
    DemoClock.objects.update(offset=at(f"{TUESDAY} 20:00") - system_time())
    deadline.get_by_role("link", name="2001").click()
    expect(viewer.get_by_text("Took effect")).to_have_count(2)
    expect(viewer.get_by_text("To come")).to_have_count(1)
