from playwright.sync_api import expect

from clearing_portal.clock.models import DemoClock
from clearing_portal.clock.queries import system_time
from tests.market import TUESDAY, at


def test_a_deadline_is_extended_ten_minutes_before_it(sign_in, market, settings):
    market.user("author", "operations")
    market.user("checker", "operations")
    market.called()
    market.run_to(f"{TUESDAY} 14:50")
    settings.DEMO = True  # so that the server's threads read the same business time
    DemoClock.objects.create(offset=at(f"{TUESDAY} 14:50") - system_time())

    author = sign_in("author")
    author.get_by_role("link", name="Calendar changes").click()
    author.get_by_role("link", name="Extend a deadline").click()
    author.get_by_label("Day").fill(TUESDAY)
    author.get_by_label("Deadline").select_option(label="VIOP: Deadline for margin calls")
    author.get_by_label("Extend to").fill("16:00")
    author.get_by_label("Reason").fill("The payment system is down.")
    author.get_by_role("button", name="Send for approval").click()

    checker = sign_in("checker")
    checker.get_by_role("link", name="is extended to 16:00").click()
    checker.get_by_role("button", name="Approve").click()
    expect(checker.locator(".clock")).to_contain_text("Tue 16:00")
    checker.get_by_role("link", name="Calendar changes").click()
    expect(checker.get_by_role("row", name="Extended deadline")).to_contain_text("system is down")
